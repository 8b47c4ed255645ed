<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scripwatch</groupId>
    <artifactId>scripwatch</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>scripwatch-ontology</artifactId>
  <description>The FIPA-SL vocabulary.</description>

  <properties>
    <module.name>org.scripwatch.ontology</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.sf.ingenias</groupId>
      <artifactId>jade</artifactId>
    </dependency>
    <!-- JADE needs this and does not declare it. -->
    <dependency>
      <groupId>commons-codec</groupId>
      <artifactId>commons-codec</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
