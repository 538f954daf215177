The libraries in lib, with the makers and licences that their own descriptions state.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version} ${library.url!""}
<#if library.organization??>
  By ${library.organization.name!""}
</#if>
<#list library.licenses as licence>
  ${licence.name!""} ${licence.url!""}
</#list>
</#list>
