<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.echosphere.core.feature"><category name="echosphere"/></feature>
  <feature id="org.echosphere.ui.feature"><category name="echosphere"/></feature>
  <category-def name="echosphere" label="Echosphere"/>
</site>
