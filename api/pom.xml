<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.exactree</groupId>
    <artifactId>exactree-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>exactree</artifactId>
  <description>Provably optimal decision trees: the one dependency that a program adds.</description>

  <dependencies>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-bounds</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-strategies</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-cache</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-solvers-d2</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-imbalance</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-greedy</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-io</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exactree</groupId>
      <artifactId>exactree-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
