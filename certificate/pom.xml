<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.arcbound</groupId>
    <artifactId>arcbound</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>arcbound-certificate</artifactId>
  <description>Checks a certificate of a bound in whole numbers, with none of the solver's code.</description>

  <properties>
    <javadoc.skipped>false</javadoc.skipped>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.arcbound</groupId>
      <artifactId>arcbound-model</artifactId>
    </dependency>
  </dependencies>
</project>
