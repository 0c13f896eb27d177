<?xml version="1.0" encoding="UTF-8"?>
<!-- What the distribution and the bundle have in common. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>src/main/dist/bin/fastdecon</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/main/dist/lib/start.sh</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>../README.md</source>
    </file>
    <file>
      <source>target/THIRD-PARTY.txt</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/main/dist/lib/options</directory>
      <outputDirectory>lib/options</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
    <fileSet>
      <!-- What the manual links to. -->
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>.github/workflows/suite.yml</include>
        <include>examples/*</include>
        <include>results/recorded/*</include>
        <include>results/src/main/resources/**/record.schema.json</include>
      </includes>
    </fileSet>
  </fileSets>
</component>
