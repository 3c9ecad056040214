<?xml version="1.0" encoding="utf-8"?>
<LinearLayout xmlns:android="http://schemas.android.com/apk/res/android"
    android:layout_width="match_parent"
    android:layout_height="wrap_content"
    android:orientation="vertical">
  <dev.errand.gallery.ThumbnailView
      android:id="@+id/thumbnail"
      android:layout_width="match_parent"
      android:layout_height="80dp"
      android:background="@drawable/card"
      android:importantForAccessibility="no"
      android:scaleType="centerCrop" />
  <TextView
      android:id="@+id/title"
      android:layout_width="match_parent"
      android:layout_height="wrap_content"
      android:paddingTop="4dp"
      android:singleLine="true"
      android:textColor="@color/faint_text"
      android:textSize="13sp" />
</LinearLayout>
