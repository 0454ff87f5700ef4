<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Echosphere" application="org.eclipse.e4.ui.workbench.swt.E4Application">
      <property name="appName" value="Echosphere"/>
      <property name="applicationXMI" value="org.echosphere.workbench/Application.e4xmi"/>
      <property name="applicationCSS" value="platform:/plugin/org.echosphere.workbench/css/workbench.css"/>
    </product>
  </extension>
  <extension id="model" point="org.eclipse.e4.workbench.model">
    <fragment uri="fragment.e4xmi" apply="always"/>
  </extension>
</plugin>
