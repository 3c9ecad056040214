<?xml version="1.0" encoding="utf-8"?>
<!-- The app that a module's tests run in, unless the module names a manifest of its own. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="dev.errand.testapp">
  <uses-sdk android:minSdkVersion="21" android:targetSdkVersion="35" />
  <application />
</manifest>
