<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's business. These rules are about naming, design and likely mistakes. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength"><property name="max" value="400"/></module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="RedundantImport"/>
    <module name="NeedBraces"/>
    <module name="OneStatementPerLine"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="StringLiteralEquality"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="ModifierOrder"/>
    <module name="UpperEll"/>
    <module name="ArrayTypeStyle"/>
    <module name="OneTopLevelClass"/>
    <module name="OuterTypeFilename"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="ConstantName"/>
    <module name="InvalidJavadocPosition"/>
    <module name="MissingJavadocType"/>
    <module name="MissingJavadocPackage"/>
    <module name="EmptyCatchBlock"/>
    <module name="MissingJavadocMethod"><property name="scope" value="public"/></module>
    <module name="MethodLength"><property name="max" value="110"/></module>
    <module name="TypeName">
      <property name="format" value="^(?!I[A-Z])[A-Z][a-zA-Z0-9]*(?&lt;!Manager|Helper|Util|Utils|Impl)$"/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="String\.format\((?!Locale)|\.to(Lower|Upper)Case\(\)|\.printf\(|\.formatted\("/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="This depends on the locale. Use Text.format or Locale.ROOT."/>
    </module>
  </module>
</module>
