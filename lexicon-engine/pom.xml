<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perfusionlexicon</groupId>
    <artifactId>lexicon-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lexicon-engine</artifactId>
  <description>From a pipeline document to results: resolving, binding and running.</description>

  <dependencies>
    <dependency>
      <groupId>org.perfusionlexicon</groupId>
      <artifactId>lexicon-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.perfusionlexicon</groupId>
      <artifactId>lexicon-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.perfusionlexicon</groupId>
      <artifactId>lexicon-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
