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

  <artifactId>fastdecon-integration-tests</artifactId>
  <description>Tests that span modules: designs on other backends, stand-in drivers, and the architecture.</description>

  <properties>
    <module.name>org.fastdecon.integration</module.name>
    <pitest.version>1.22.1</pitest.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fastdecon</groupId>
      <artifactId>fastdecon-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <version>1.14.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.pitest</groupId>
      <artifactId>pitest</artifactId>
      <version>${pitest.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- No other module is left to build beside this one. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Mutation testing: PIT plants one small fault at a time, and sees whether a test fails. It
         runs from this module, with every module's tests, as the commands' tests reach far into the library. -->
    <profile>
      <id>mutation</id>
      <properties>
        <mutation.classes>org.fastdecon.core.*,org.fastdecon.formats.*,org.fastdecon.results.*,org.fastdecon.validation.*,org.fastdecon.cli.*</mutation.classes>
        <mutation.tests>org.fastdecon.*Test</mutation.tests>
      </properties>
      <dependencies>
        <!-- What the other modules' tests need. -->
        <dependency>
          <groupId>org.commonmark</groupId>
          <artifactId>commonmark-ext-gfm-tables</artifactId>
        </dependency>
        <dependency>
          <groupId>com.networknt</groupId>
          <artifactId>json-schema-validator</artifactId>
        </dependency>
        <!-- PIT mutates only the modules that are named directly. -->
        <dependency>
          <groupId>org.fastdecon</groupId>
          <artifactId>fastdecon-core</artifactId>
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
          <artifactId>fastdecon-validation</artifactId>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>${pitest.version}</version>
            <configuration>
              <crossModule>true</crossModule>
              <targetClasses>${mutation.classes}</targetClasses>
              <targetTests>${mutation.tests}</targetTests>
              <!-- These read the compiled classes, or start other processes, and see no mutant. -->
              <excludedTestClasses>*ArchitectureTest,*CudaStandInTest,*FoldersTest,*LauncherTest,*StrangeDriversTest,*Tune*Test</excludedTestClasses>
              <additionalClasspathElements>
                <element>${project.basedir}/../core/target/test-classes</element>
                <element>${project.basedir}/../formats/target/test-classes</element>
                <element>${project.basedir}/../results/target/test-classes</element>
                <element>${project.basedir}/../validation/target/test-classes</element>
                <element>${project.basedir}/../cli/target/test-classes</element>
              </additionalClasspathElements>
              <!-- A test in a new JVM takes several times as long as in PIT's first, warm run. -->
              <timeoutConstant>10000</timeoutConstant>
              <timeoutFactor>4</timeoutFactor>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
