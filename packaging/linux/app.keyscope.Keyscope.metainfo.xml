<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.keyscope.Keyscope</id>
  <name>Keyscope</name>
  <summary>Browse, watch and clean up Redis keyspaces</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      Keyscope shows every key of a Redis server, a cluster or a backup in a live tree. It charts the server,
      finds what takes the memory, and moves keys between servers and files.
    </p>
    <p>Deletions are previewed and paced, so that they do not block the server, and can be undone.</p>
  </description>
  <launchable type="desktop-id">keyscope.desktop</launchable>
  <provides>
    <binary>keyscope</binary>
    <binary>keyscope-cli</binary>
    <mediatype>application/x-redis-rdb</mediatype>
    <mediatype>application/x-redis-aof</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
