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

  <artifactId>fastdecon-cli</artifactId>
  <description>The fastdecon command.</description>

  <dependencies>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-cpu-reference</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-validation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-gpu</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-results</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-benchmarks</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <!-- jhdf logs through SLF4J, which complains on stderr unless it is given a logger. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
          <archive>
            <manifest>
              <mainClass>org.fastdecon.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <overWriteReleases>true</overWriteReleases>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
