<?xml version="1.0" encoding="UTF-8"?>
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>src/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>../docs</directory>
      <outputDirectory>licences</outputDirectory>
      <includes><include>licences.md</include></includes>
    </fileSet>
    <fileSet>
      <directory>target/licences</directory>
      <outputDirectory>licences</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
    </dependencySet>
    <!-- Commons IO lends its copy of the Apache licence to the jars that hold none. -->
    <dependencySet>
      <outputDirectory>licences/${artifact.artifactId}</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>commons-io:commons-io</include>
        <include>com.github.jai-imageio:*</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes><include>META-INF/LICENSE*</include><include>META-INF/NOTICE*</include></includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</component>
