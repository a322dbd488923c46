<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-redis-rdb">
    <comment>Redis snapshot</comment>
    <glob pattern="*.rdb"/>
    <magic>
      <match type="string" offset="0" value="REDIS00"/>
      <match type="string" offset="0" value="VALKEY0"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-redis-aof">
    <comment>Redis append-only file</comment>
    <glob pattern="*.aof"/>
    <glob pattern="*.aof.manifest"/>
  </mime-type>
</mime-info>
