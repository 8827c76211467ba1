<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fermiac</groupId>
    <artifactId>fermiac-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fermiac-dsl-api</artifactId>
  <description>The annotations and distributions that a model is written with.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The processor reads these as it does a model's helpers. Beside their classes, javac would compile them again. -->
      <resource>
        <directory>src/main/java/dev/fermiac/dsl</directory>
        <targetPath>META-INF/fermiac</targetPath>
        <includes>
          <include>Functions.java</include>
          <include>Matrices.java</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Escape analysis would hide an allocation from the test that looks for them. -->
          <argLine>-XX:-DoEscapeAnalysis -Xmx2g</argLine>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.moditect</groupId>
        <artifactId>moditect-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
