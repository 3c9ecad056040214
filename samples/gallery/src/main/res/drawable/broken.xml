<?xml version="1.0" encoding="utf-8"?>
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="96dp" android:height="72dp"
    android:viewportWidth="96" android:viewportHeight="72">
  <path android:strokeColor="#A0A6BB" android:strokeWidth="2"
      android:pathData="M40,28L56,44M56,28L40,44" />
</vector>
