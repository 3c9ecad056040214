<?xml version="1.0" encoding="utf-8"?>
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="48dp" android:height="48dp"
    android:viewportWidth="48" android:viewportHeight="48">
  <path android:fillColor="#222634" android:pathData="M0,0h48v48h-48z" />
  <path android:fillColor="#FFB86B" android:pathData="M28,15a6,6 0 1,0 12,0a6,6 0 1,0 -12,0z" />
  <path android:fillColor="#A0A6BB" android:pathData="M4,42L17,19L27,35L33,28L44,42z" />
</vector>
