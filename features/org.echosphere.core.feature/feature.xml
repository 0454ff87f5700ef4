<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.echosphere.core.feature" label="Echosphere Core" version="1.0.0.qualifier" provider-name="Echosphere">
  <description>The headless engine, its services and the command line.</description>
  <requires>
    <import plugin="org.apache.felix.scr"/>
    <import plugin="slf4j.api"/>
  </requires>
  <plugin id="org.echosphere.math" version="0.0.0"/>
  <plugin id="org.echosphere.api" version="0.0.0"/>
  <plugin id="org.echosphere.arrays" version="0.0.0"/>
  <plugin id="org.echosphere.smoothing" version="0.0.0"/>
  <plugin id="org.echosphere.estimators" version="0.0.0"/>
  <plugin id="org.echosphere.mapping" version="0.0.0"/>
  <plugin id="org.echosphere.room" version="0.0.0"/>
  <plugin id="org.echosphere.simulator" version="0.0.0"/>
  <plugin id="org.echosphere.checks" version="0.0.0"/>
  <plugin id="org.echosphere.parameters" version="0.0.0"/>
  <plugin id="org.echosphere.sweeps" version="0.0.0"/>
  <plugin id="org.echosphere.treatment" version="0.0.0"/>
  <plugin id="org.echosphere.io.hdf" version="0.0.0"/>
  <plugin id="org.echosphere.io.wav" version="0.0.0"/>
  <plugin id="org.echosphere.io.sofa" version="0.0.0"/>
  <plugin id="org.echosphere.io.mat" version="0.0.0"/>
  <plugin id="org.echosphere.io.mesh" version="0.0.0"/>
  <plugin id="org.echosphere.io.text" version="0.0.0"/>
  <plugin id="org.echosphere.figures" version="0.0.0"/>
  <plugin id="org.echosphere.export" version="0.0.0"/>
  <plugin id="org.echosphere.engine" version="0.0.0"/>
  <plugin id="org.echosphere.dropins" version="0.0.0"/>
  <plugin id="org.echosphere.cli" version="0.0.0"/>
</feature>
