<?xml version="1.0" encoding="utf-8"?>
<LinearLayout xmlns:android="http://schemas.android.com/apk/res/android"
    android:layout_width="match_parent"
    android:layout_height="match_parent"
    android:fitsSystemWindows="true"
    android:orientation="vertical">
  <include layout="@layout/preview"
      android:layout_width="match_parent" android:layout_height="0dp" android:layout_weight="2" />
  <include layout="@layout/browser"
      android:layout_width="match_parent" android:layout_height="0dp" android:layout_weight="3" />
</LinearLayout>
