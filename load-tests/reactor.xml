<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Builds the load tests against this checkout's classes, so that nothing has to be installed. -->
  <groupId>dev.sortie</groupId>
  <artifactId>sortie-with-load-tests</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>..</module>
    <module>pom.xml</module>
  </modules>
</project>
