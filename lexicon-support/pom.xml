<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perfusionlexicon</groupId>
    <artifactId>lexicon-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lexicon-support</artifactId>
  <description>What the product's own modules share above the API. Not offered to plug-ins.</description>

  <dependencies>
    <dependency>
      <groupId>org.perfusionlexicon</groupId>
      <artifactId>lexicon-api</artifactId>
    </dependency>
  </dependencies>
</project>
