<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perfusionlexicon</groupId>
    <artifactId>lexicon-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lexicon-describe</artifactId>
  <description>Curve descriptors.</description>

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
      <artifactId>lexicon-engine</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
