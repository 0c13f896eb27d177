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

  <artifactId>fastdecon-gpu</artifactId>
  <description>The opencl and cuda backends.</description>

  <properties>
    <module.name>org.fastdecon.gpu</module.name>
    <maven.build.timestamp.format>yyyyMMddHHmmss</maven.build.timestamp.format>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jocl</groupId>
      <artifactId>jocl</artifactId>
      <version>2.0.6</version>
    </dependency>
    <!-- JCuda names its natives through profiles that leave other platforms with no classifier. -->
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda</artifactId>
      <version>12.6.0</version>
      <exclusions>
        <exclusion>
          <groupId>org.jcuda</groupId>
          <artifactId>jcuda-natives</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda-natives</artifactId>
      <version>12.6.0</version>
      <classifier>linux-x86_64</classifier>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda-natives</artifactId>
      <version>12.6.0</version>
      <classifier>windows-x86_64</classifier>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-cpu-reference</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-validation</artifactId>
      <scope>test</scope>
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
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Most of these tests' time goes to compilers that use one core. -->
          <forkCount>2</forkCount>
          <!-- ShapesTest, the longest, then starts early, and the other fork takes the rest. -->
          <runOrder>reversealphabetical</runOrder>
          <environmentVariables>
            <!-- Trials that passed in an earlier build must run again, and leave nothing at home. -->
            <XDG_CACHE_HOME>${project.build.directory}/cache-${maven.build.timestamp}</XDG_CACHE_HOME>
            <POCL_CACHE_DIR>${project.build.directory}/pocl</POCL_CACHE_DIR>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
