<?xml version="1.0" encoding="utf-8"?>
<resources>
  <color name="background">#12141C</color>
  <color name="surface">#222634</color>
  <color name="accent">#FFB86B</color>
  <color name="text">#F2F3F8</color>
  <color name="faint_text">#A0A6BB</color>

  <style name="Gallery" parent="android:Theme.Material.NoActionBar">
    <item name="android:windowBackground">@color/background</item>
    <item name="android:colorPrimaryDark">@color/background</item>
    <item name="android:colorAccent">@color/accent</item>
    <item name="android:textColor">@color/text</item>
    <item name="android:textColorHint">@color/faint_text</item>
  </style>

  <style name="Action" parent="android:Widget.Material.Button.Borderless.Colored">
    <item name="android:layout_width">wrap_content</item>
    <item name="android:layout_height">48dp</item>
    <item name="android:textColor">@color/accent</item>
    <item name="android:visibility">gone</item>
  </style>
</resources>
