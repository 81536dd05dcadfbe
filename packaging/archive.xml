<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive. Files keep their places in the checkout, so that the docs hold for both. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>packaging/ringsweep.cmd</source>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>src/main/resources/simplelogger.properties</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <includes>
        <include>ringsweep</include>
        <include>native/build</include>
      </includes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <includes>
        <include>README.md</include>
        <include>config/java.options</include>
        <include>docs/**</include>
        <include>firmware-config/**</include>
        <include>native/**</include>
        <include>src/main/matlab/**</include>
        <include>src/main/python/**</include>
        <include>testbench/benches/**</include>
        <include>testbench/campaigns/**</include>
        <include>testbench/chamber/**</include>
        <include>testbench/examples/**</include>
        <include>testbench/scenes/**</include>
      </includes>
      <excludes>
        <exclude>native/build</exclude>
        <exclude>**/target/**</exclude>
        <exclude>**/__pycache__/**</exclude>
      </excludes>
      <fileMode>0644</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/reports/apidocs</directory>
      <outputDirectory>docs/javadoc</outputDirectory>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
    </dependencySet>
  </dependencySets>
</assembly>
