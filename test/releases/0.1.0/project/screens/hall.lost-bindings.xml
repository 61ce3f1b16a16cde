<?xml version="1.0" encoding="UTF-8"?>
<!-- Bindings that an edit dropped from the screen of this name. Delete what you no longer need. -->
<lost-bindings version="1">
  <shape id="door" reason="removed">
    <m:value prop="text" of="Hall.Door" xmlns:m="urn:mnemo:1"/>
  </shape>
  <shape id="leak" reason="unplaced">
    <m:value prop="text" of="Hall.Leak" xmlns:m="urn:mnemo:1"/>
  </shape>
</lost-bindings>
