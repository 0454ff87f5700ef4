<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.echosphere.workbench.feature" label="Echosphere Workbench" version="1.0.0.qualifier" provider-name="Echosphere">
  <description>Echosphere's own host, with its start scripts.</description>
  <plugin id="org.echosphere.workbench" version="0.0.0"/>
  <plugin id="org.echosphere.launcher" version="0.0.0"/>
</feature>
