<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.longshot</groupId>
    <artifactId>longshot-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>longshot-study</artifactId>
  <description>Study files, exact values and checkpoints, as a library.</description>

  <properties>
    <module.name>org.longshot.study</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-kernel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-desmoj</artifactId>
    </dependency>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-analytic-reference</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-standin</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-examples</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
