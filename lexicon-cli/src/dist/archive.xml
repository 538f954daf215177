<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>${native.platform}</id>
  <formats><format>tar.gz</format></formats>
  <componentDescriptors><componentDescriptor>contents.xml</componentDescriptor></componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>src/dist/completion</directory>
      <outputDirectory>completion</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>CONTRIBUTING.md</include>
        <include>CITATION.cff</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>python/pyproject.toml</include>
        <include>python/setup.py</include>
        <include>python/src/perfusion_lexicon/*.py</include>
        <include>python/src/perfusion_lexicon/py.typed</include>
      </includes>
      <excludes><exclude>**/target/**</exclude></excludes>
    </fileSet>
  </fileSets>
</assembly>
