<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.arcbound</groupId>
    <artifactId>arcbound</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>arcbound-core</artifactId>
  <description>The problem that the engine solves, as data that knows no features.</description>
</project>
