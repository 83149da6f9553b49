<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genmatter</groupId>
    <artifactId>genmatter-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>genmatter-runtime</artifactId>
  <description>One video from frames to results, without Spark: the Java API, and overlays.</description>

  <dependencies>
    <dependency>
      <groupId>org.genmatter</groupId>
      <artifactId>genmatter-perception</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.genmatter</groupId>
      <artifactId>genmatter-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
