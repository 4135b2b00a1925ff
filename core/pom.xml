<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.arcbound</groupId>
    <artifactId>arcbound</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>arcbound-core</artifactId>
  <description>The problem that the engine solves, and the presolve that states an instance so.</description>
  <dependencies>
    <dependency>
      <groupId>org.arcbound</groupId>
      <artifactId>arcbound-model</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.arcbound</groupId>
      <artifactId>arcbound-model</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
