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

  <artifactId>longshot-spark</artifactId>
  <description>The same studies on a Spark cluster.</description>

  <properties>
    <module.name>org.longshot.spark</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-study</artifactId>
    </dependency>
    <!-- Only the driver starts the command line. -->
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.longshot</groupId>
      <artifactId>longshot-examples</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds target/longshot-submit.jar: Longshot without Spark, for spark-submit. -->
    <profile>
      <id>submit</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/longshot-submit.jar</outputFile>
                  <artifactSet>
                    <!-- Spark brings Commons Math and Jackson itself. -->
                    <includes>
                      <include>org.longshot:*</include>
                      <include>org.apache.commons:commons-rng-*</include>
                      <include>org.ow2.asm:*</include>
                      <include>org.yaml:snakeyaml</include>
                      <include>de.siegmar:fastcsv</include>
                      <include>org.webjars.npm:*</include>
                      <include>info.picocli:picocli</include>
                    </includes>
                  </artifactSet>
                  <relocations>
                    <relocation>
                      <pattern>org.yaml</pattern>
                      <shadedPattern>org.longshot.shaded.yaml</shadedPattern>
                    </relocation>
                  </relocations>
                  <filters>
                    <filter>
                      <artifact>*:*</artifact>
                      <excludes>
                        <exclude>log4j2.properties</exclude>
                        <exclude>module-info.class</exclude>
                        <exclude>META-INF/versions/**</exclude>
                      </excludes>
                    </filter>
                  </filters>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <mainClass>org.longshot.spark.internal.Submit</mainClass>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
