<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
    package="dev.errand.gallery" android:versionCode="1" android:versionName="1.0.0">
  <uses-sdk android:minSdkVersion="21" android:targetSdkVersion="35" />
  <uses-permission android:name="android.permission.INTERNET" />

  <!-- Clear text lets the sample read from a file server on your own computer. -->
  <application
      android:icon="@drawable/icon"
      android:label="@string/app_name"
      android:theme="@style/Gallery"
      android:usesCleartextTraffic="true">
    <activity
        android:name="dev.errand.gallery.GalleryActivity"
        android:exported="true"
        android:windowSoftInputMode="stateHidden|adjustPan">
      <intent-filter>
        <action android:name="android.intent.action.MAIN" />
        <category android:name="android.intent.category.LAUNCHER" />
      </intent-filter>
    </activity>
  </application>
</manifest>
