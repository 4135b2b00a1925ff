<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.arcbound</groupId>
    <artifactId>arcbound</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>arcbound-lagrangian</artifactId>
  <description>Lower bounds by Lagrangian relaxation and bundle methods.</description>

  <properties>
    <javadoc.skipped>false</javadoc.skipped>
  </properties>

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
