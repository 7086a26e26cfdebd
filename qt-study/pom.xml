<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.ecgqt</groupId>
    <artifactId>ecgqt-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>qt-study</artifactId>
  <name>qt-study</name>
  <description>A drug's effect on QTc, from the rows of a study to the verdict of ICH E14.</description>

  <properties>
    <module.name>io.github.ecgqt.study</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.ecgqt</groupId>
      <artifactId>qt-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>4.0.3</version>
    </dependency>
  </dependencies>
</project>
