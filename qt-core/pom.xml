<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.ecgqt</groupId>
    <artifactId>ecgqt-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>qt-core</artifactId>
  <name>qt-core</name>
  <description>ECG filters, R peaks, T-wave end detection and QT analysis.</description>

  <properties>
    <module.name>io.github.ecgqt</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.ecgqt</groupId>
      <artifactId>qt-wavelet</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.19.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>${archunit.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>with-vector-api</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--add-modules=jdk.incubator.vector</argLine>
              <reportNameSuffix>vector</reportNameSuffix>
              <includes>
                <include>**/delineate/**/*Test.java</include>
                <include>**/filter/*Test.java</include>
                <include>**/QtAnalyzerTest.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
