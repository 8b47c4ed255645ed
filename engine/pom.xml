<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scripwatch</groupId>
    <artifactId>scripwatch</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>scripwatch-engine</artifactId>
  <description>Headless simulation and theory.</description>

  <properties>
    <module.name>org.scripwatch.engine</module.name>
    <!-- The simulations run long enough for the optimising compiler. -->
    <it.compiler.options/>
    <!-- These start no process, but their samples are too large for mvn test. -->
    <slow.tests>**/KernelContractTest.java, **/EngineAgreementTest.java</slow.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scripwatch</groupId>
      <artifactId>scripwatch-norms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
      <version>1.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>${slow.tests}</exclude>
          </excludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <includes>
            <include>**/*IT.java</include>
            <include>${slow.tests}</include>
          </includes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
