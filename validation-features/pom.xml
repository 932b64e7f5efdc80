<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.longshot</groupId>
    <artifactId>longshot-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>longshot-validation</artifactId>
  <description>Cucumber steps and JUnit assertions that gate on rare-event probabilities.</description>

  <properties>
    <module.name>org.longshot.validation</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-study</artifactId>
    </dependency>
    <!-- Only the command "longshot validate" needs it. -->
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-cli</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-standin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-analytic-reference</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cucumber</groupId>
      <artifactId>cucumber-java</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cucumber</groupId>
      <artifactId>cucumber-picocontainer</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.opentest4j</groupId>
      <artifactId>opentest4j</artifactId>
      <version>1.3.0</version>
    </dependency>
    <!-- Only the built-in features need the example models. -->
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-examples</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>io.cucumber</groupId>
      <artifactId>cucumber-junit-platform-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-suite</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
