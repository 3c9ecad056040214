<?xml version='1.0' encoding='utf-8' standalone='yes' ?>
<map>
    <string name="pills">1 local 86400000 28800000 1799654400000 exact</string>
    <string name="sync">1 utc 3600000 -1 1799586000000 inexact-ok</string>
    <string name="bins &amp; &lt;glass&gt;">1 utc 7200000 1799588700000 1799588700000 exact</string>
</map>
