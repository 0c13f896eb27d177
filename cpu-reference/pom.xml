<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fastdecon</groupId>
    <artifactId>fastdecon</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fastdecon-cpu-reference</artifactId>
  <description>The cpu backend: plain double precision, the oracle for the kernels.</description>

  <properties>
    <module.name>org.fastdecon.cpu</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
