<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.echosphere.ui.feature" label="Echosphere Views" version="1.0.0.qualifier" provider-name="Echosphere">
  <description>The views and commands, for any e4 or Eclipse 3.x application.</description>
  <requires>
    <import feature="org.echosphere.core.feature"/>
  </requires>
  <plugin id="org.echosphere.ui" version="0.0.0"/>
  <plugin id="org.echosphere.views" version="0.0.0"/>
</feature>
