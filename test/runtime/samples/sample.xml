<?xml version="1.0"?>
<!-- A shop. -->
<shop>
  <item name="pen">
    <price>2</price>
    <sold />
  </item>
</shop>
