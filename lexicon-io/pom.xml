<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perfusionlexicon</groupId>
    <artifactId>lexicon-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lexicon-io</artifactId>
  <description>Images, tables and ND4J arrays, to and from values.</description>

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
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-jpeg</artifactId>
      <version>3.15.0</version>
    </dependency>
    <!-- Its licence allows only products that conform to JPEG 2000; see docs/licences.md. -->
    <dependency>
      <groupId>com.github.jai-imageio</groupId>
      <artifactId>jai-imageio-jpeg2000</artifactId>
      <version>1.4.0</version>
    </dependency>
    <!-- The workbook reader needs newer versions of these than ND4J brings. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.18.0</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.20.0</version>
    </dependency>
  </dependencies>
</project>
