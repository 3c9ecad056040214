<?xml version="1.0" encoding="utf-8"?>
<fragment xmlns:android="http://schemas.android.com/apk/res/android"
    android:name="dev.errand.androidx.Host$Page"
    android:layout_width="match_parent"
    android:layout_height="match_parent"
    android:tag="page" />
