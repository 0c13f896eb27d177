Third-party software in fastdecon
=================================

The jars in lib/ whose names do not start with "fastdecon" are the work of others. They are
distributed unchanged, each under its own licence. Where a jar holds licence and notice files, they
are in its META-INF folder. The source of each is on Maven Central, under the name given here.

The bundle for Linux also holds an OpenJDK runtime in lib/java, under the GNU General Public License,
version 2, with the Classpath Exception. Its licences are in lib/java/legal, and lib/java/release gives
the version, whose source is at https://github.com/openjdk.

<#list dependencyMap as entry>
<#assign project = entry.getKey()>
${project.name}, ${project.groupId}:${project.artifactId}:${project.version}
<#if project.url??>
  ${project.url}
</#if>
<#list project.licenses as licence>
  Licence: ${licence.name}<#if licence.url??>, ${licence.url}</#if>
</#list>

</#list>
Apache ECharts, which draws the charts of the HTML pages, is inside lib/fastdecon-results-*.jar.
  https://echarts.apache.org
  Licence: Apache License 2.0, with parts from d3 under the BSD 3-Clause License. Its LICENSE, LICENSE-d3
  and NOTICE files are in that jar, in org/fastdecon/results/internal/html/echarts.
