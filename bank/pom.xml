<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scripwatch</groupId>
    <artifactId>scripwatch</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>scripwatch-bank</artifactId>
  <description>The bank's state machine, storage and replication, without JADE.</description>

  <properties>
    <module.name>org.scripwatch.bank</module.name>
    <!-- All of it is internal. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <!-- The simulations run long enough for the optimising compiler. -->
    <it.compiler.options/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scripwatch</groupId>
      <artifactId>scripwatch-norms</artifactId>
    </dependency>
    <!-- Only for its percent-encoding, which signed lines share with SL. -->
    <dependency>
      <groupId>org.scripwatch</groupId>
      <artifactId>scripwatch-ontology</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <version>1.87</version>
    </dependency>
    <!-- Only makes signatures faster, so a program may exclude it. -->
    <dependency>
      <groupId>software.amazon.cryptools</groupId>
      <artifactId>AmazonCorrettoCryptoProvider</artifactId>
      <version>2.5.0</version>
      <classifier>linux-x86_64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.microraft</groupId>
      <artifactId>microraft</artifactId>
      <version>0.9</version>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <version>3.53.4.0</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.3.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The agents' tests play against the same test banks. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- A run of many seeds needs the optimising compiler too. -->
    <profile>
      <id>fault-seeds</id>
      <activation>
        <property>
          <name>faults.seeds</name>
        </property>
      </activation>
      <properties>
        <test.compiler.options/>
      </properties>
    </profile>
  </profiles>
</project>
