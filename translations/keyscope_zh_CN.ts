<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
<name>keyscope</name>
<message>
<source> (db %1)</source>
<translation> （db %1）</translation>
</message>
<message>
<source>%1 %2 of %3</source>
<translation>%1 %2 / %3</translation>
</message>
<message>
<source>%1 %2: %3</source>
<translation>%1 %2：%3</translation>
</message>
<message>
<source>%1 (%2) in database %3 of %4?</source>
<translation>要在 %4 的数据库 %3 中%1（%2）吗？</translation>
</message>
<message>
<source>%1 (db %2)</source>
<translation>%1（db %2）</translation>
</message>
<message>
<source>%1 (machine-translated)</source>
<translation>%1（机器翻译）</translation>
</message>
<message>
<source>%1 ALERTS</source>
<translation>%1 条告警</translation>
</message>
<message>
<source>%1 Continue, or cancel and keep what is written so far?</source>
<translation>%1 要继续，还是取消并保留已写入的内容？</translation>
</message>
<message>
<source>%1 Not closed: %2. They had gone already, or are the connection that sent the command.</source>
<translation>%1 另有 %2 个未关闭：它们此前已断开，或正是发送该命令的连接。</translation>
</message>
<message>
<source>%1 Only the keys listed here can be restored.</source>
<translation>%1 只能恢复此处列出的键。</translation>
</message>
<message>
<source>%1 RDB files are read as one keyspace: %2.</source>
<translation>%1 个 RDB 文件将作为一个键空间读取：%2。</translation>
</message>
<message>
<source>%1 Say where to restore with --to SOURCE.</source>
<translation>%1 请用 --to SOURCE 指定恢复到何处。</translation>
</message>
<message>
<source>%1 That is a guess from its numbers, which you can overrule.</source>
<translation>%1 这是根据其中的数字推测的，你可以另行指定。</translation>
</message>
<message>
<source>%1 That is the last of %2.</source>
<translation>%1 这是 %2中的最后一个。</translation>
</message>
<message>
<source>%1 That is the worst of %2.</source>
<translation>%1 这是 %2 次中最严重的一次。</translation>
</message>
<message>
<source>%1 The fork took %2.</source>
<translation>%1 fork 耗时 %2。</translation>
</message>
<message>
<source>%1 The job resumes automatically when that is over.</source>
<translation>%1 该情况结束后，任务会自动继续。</translation>
</message>
<message>
<source>%1 The original is left under a temporary name. Undo %2 from the trash to clear that.</source>
<translation>%1 原键以临时键名保留。请在回收站中撤销 %2 以解决此问题。</translation>
</message>
<message>
<source>%1 a second</source>
<translation>每秒 %1</translation>
</message>
<message>
<source>%1 and %2 more</source>
<translation>%1 及另外 %2 项</translation>
</message>
<message>
<source>%1 answered, but it is not a Redis server. Check the port.</source>
<translation>%1 有响应，但不是 Redis 服务器。请检查端口。</translation>
</message>
<message>
<source>%1 at byte %2 of %3</source>
<translation>%1（位于 %3 的第 %2 字节）</translation>
</message>
<message>
<source>%1 blocked the server for %2</source>
<translation>%1 阻塞了服务器 %2</translation>
</message>
<message numerus="yes">
<source>%1 byte(|s)</source>
<translation>
<numerusform>%1 字节</numerusform>
</translation>
</message>
<message>
<source>%1 cannot be imported, so the key is not written.</source>
<translation>无法导入 %1，因此不写入该键。</translation>
</message>
<message>
<source>%1 cannot be imported. If the server knows it, run it as a batch in the console.</source>
<translation>无法导入 %1。如果服务器支持该命令，请在控制台中作为批量命令运行。</translation>
</message>
<message>
<source>%1 cannot hold %2.</source>
<translation>%1 无法表示 %2。</translation>
</message>
<message>
<source>%1 cannot hold some of these characters.</source>
<translation>%1 无法表示其中的某些字符。</translation>
</message>
<message numerus="yes">
<source>%1 change(|s)</source>
<translation>
<numerusform>%1 项更改</numerusform>
</translation>
</message>
<message>
<source>%1 closes %2: %3. Pending replies are lost, and most clients reconnect automatically.</source>
<translation>%1 将关闭 %2：%3。尚未发出的回复会丢失，大多数客户端会自动重连。</translation>
</message>
<message numerus="yes">
<source>%1 command(|s)</source>
<translation>
<numerusform>%1 条命令</numerusform>
</translation>
</message>
<message numerus="yes">
<source>%1 connection(|s)</source>
<translation>
<numerusform>%1 个连接</numerusform>
</translation>
</message>
<message numerus="yes">
<source>%1 consumer(|s)</source>
<translation>
<numerusform>%1 个消费者</numerusform>
</translation>
</message>
<message>
<source>%1 could not be opened again. %2</source>
<translation>无法重新打开 %1。%2</translation>
</message>
<message>
<source>%1 could not be restored here: a string or an element is longer than the server's proto-max-bulk-len of %2.</source>
<translation>%1将无法在此恢复：有字符串或元素的长度超过了服务器的 proto-max-bulk-len（%2）。</translation>
</message>
<message>
<source>%1 could not be searched through: %2</source>
<translation>有 %1无法完整搜索：%2</translation>
</message>
<message>
<source>%1 crashed.</source>
<translation>%1 已崩溃。</translation>
</message>
<message>
<source>%1 did not answer the TLS handshake within %2. Check that this port speaks TLS.</source>
<translation>%1 未在 %2 内响应 TLS 握手。请确认此端口支持 TLS。</translation>
</message>
<message>
<source>%1 did not finish within %2, and was stopped.</source>
<translation>%1 未在 %2 内结束，已被终止。</translation>
</message>
<message numerus="yes">
<source>%1 difference(|s)</source>
<translation>
<numerusform>%1 处差异</numerusform>
</translation>
</message>
<message>
<source>%1 different</source>
<translation>%1 种</translation>
</message>
<message>
<source>%1 dimensions · %2</source>
<translation>%1 维 · %2</translation>
</message>
<message>
<source>%1 does not exist.</source>
<translation>%1 不存在。</translation>
</message>
<message>
<source>%1 does not fit 64 bits.</source>
<translation>%1 超出了 64 位的范围。</translation>
</message>
<message>
<source>%1 does not let Keyscope read or change its configuration. Keyscope listens all the same. To get every change, have notify-keyspace-events set to AE: in redis.conf, by an administrator's CONFIG SET or, on a managed service, in its console or parameter group.</source>
<translation>%1 不允许 Keyscope 读取或更改其配置，但 Keyscope 仍会监听。要接收所有更改，请将 notify-keyspace-events 设为 AE：可在 redis.conf 中设置、由管理员执行 CONFIG SET，或在托管服务的控制台或参数组中设置。</translation>
</message>
<message numerus="yes">
<source>%1 element(|s)</source>
<translation>
<numerusform>%1 个元素</numerusform>
</translation>
</message>
<message>
<source>%1 ended the TLS session. It probably wants a client certificate, signed by an authority that it trusts.</source>
<translation>%1 终止了 TLS 会话。它可能要求提供由其信任的机构签发的客户端证书。</translation>
</message>
<message numerus="yes">
<source>%1 entr(y|ies)</source>
<translation>
<numerusform>%1 个条目</numerusform>
</translation>
</message>
<message numerus="yes">
<source>%1 event(|s)</source>
<translation>
<numerusform>%1 个事件</numerusform>
</translation>
</message>
<message>
<source>%1 exists already.</source>
<translation>%1 已存在。</translation>
</message>
<message>
<source>%1 exists already. Choose another name template.</source>
<translation>%1 已存在。请换一个键名模板。</translation>
</message>
<message>
<source>%1 expire in the same second</source>
<translation>%1将在同一秒过期</translation>
</message>
<message>
<source>%1 failed</source>
<translation>%1 条失败</translation>
</message>
<message>
<source>%1 failed with exit code %2.</source>
<translation>%1 运行失败，退出码为 %2。</translation>
</message>
<message numerus="yes">
<source>%1 field(|s)</source>
<translation>
<numerusform>%1 个字段</numerusform>
</translation>
</message>
<message numerus="yes">
<source>%1 finding(|s)</source>
<translation>
<numerusform>%1 个问题</numerusform>
</translation>
</message>
<message>
<source>%1 follow the RDB image, and they are neither another image nor commands</source>
<translation>RDB 镜像之后还有 %1，既不是另一个镜像，也不是命令</translation>
</message>
<message numerus="yes">
<source>%1 group(|s)</source>
<translation>
<numerusform>%1 个组</numerusform>
</translation>
</message>
<message>
<source>%1 has %2 left below its memory limit. To take more, it will evict other keys.</source>
<translation>%1 距内存上限还剩 %2。要容纳更多数据，它将淘汰其他键。</translation>
</message>
<message>
<source>%1 has an AOF and no RDB file. Several nodes open together only by their RDB files.</source>
<translation>%1 只有 AOF，没有 RDB 文件。多个节点只能通过各自的 RDB 文件一起打开。</translation>
</message>
<message>
<source>%1 has an LFU counter of %2, where the average is %3.</source>
<translation>%1 的 LFU 计数器为 %2，而平均值为 %3。</translation>
</message>
<message>
<source>%1 has become a master.</source>
<translation>%1 已成为主节点。</translation>
</message>
<message>
<source>%1 has become a replica.</source>
<translation>%1 已成为从节点。</translation>
</message>
<message>
<source>%1 has been created again, so its earlier value has gone from its temporary name to the trash.</source>
<translation>%1 已被重新创建，因此其原先的值已从临时键名移入回收站。</translation>
</message>
<message>
<source>%1 has been created again, so its earlier value is under the name %2.</source>
<translation>%1 已被重新创建，因此其原先的值保存在键名 %2 下。</translation>
</message>
<message>
<source>%1 has changed (%2).</source>
<translation>%1 已发生变化（%2）。</translation>
</message>
<message>
<source>%1 has changed on the server.</source>
<translation>%1 在服务器上已发生变化。</translation>
</message>
<message>
<source>%1 has changed; the server does not say how, or in which database.</source>
<translation>%1 已发生变化；服务器未说明如何变化，也未说明在哪个数据库。</translation>
</message>
<message>
<source>%1 has expired.</source>
<translation>%1 已过期。</translation>
</message>
<message>
<source>%1 has no line for %2, which holds data.</source>
<translation>%1 中没有 %2 对应的行，而后者含有数据。</translation>
</message>
<message>
<source>%1 has taken over from %2.</source>
<translation>%1 已接替 %2。</translation>
</message>
<message>
<source>%1 has taken the most time.</source>
<translation>%1 耗时最多。</translation>
</message>
<message>
<source>%1 has taken up to %2 to answer, against %3 before this began.</source>
<translation>%1 的响应耗时最高达 %2，本操作开始前为 %3。</translation>
</message>
<message>
<source>%1 has the wrong number of arguments.</source>
<translation>%1 的参数个数不正确。</translation>
</message>
<message>
<source>%1 has wrong arguments, or does not fit its key.</source>
<translation>%1 的参数有误，或不适用于其键。</translation>
</message>
<message>
<source>%1 holds %2 of the data</source>
<translation>%1 存放了 %2 的数据</translation>
</message>
<message>
<source>%1 holds an AOF, but no AOF manifest. Open the RDB or AOF file that you want.</source>
<translation>%1 包含 AOF，但没有 AOF 清单文件。请打开所需的 RDB 或 AOF 文件。</translation>
</message>
<message>
<source>%1 holds no AOF manifest and no RDB file.</source>
<translation>%1 中既没有 AOF 清单文件，也没有 RDB 文件。</translation>
</message>
<message>
<source>%1 holds no certificate in PEM or DER form.</source>
<translation>%1 中没有 PEM 或 DER 格式的证书。</translation>
</message>
<message>
<source>%1 holds no private RSA or EC key in PEM or DER form.</source>
<translation>%1 中没有 PEM 或 DER 格式的 RSA 或 EC 私钥。</translation>
</message>
<message>
<source>%1 holds several AOF manifests. Open the one that you want.</source>
<translation>%1 包含多个 AOF 清单文件。请打开所需的那一个。</translation>
</message>
<message>
<source>%1 hung up without an answer. It is not a Redis server, or it expects TLS.</source>
<translation>%1 未响应便断开了连接。它不是 Redis 服务器，或者要求使用 TLS。</translation>
</message>
<message>
<source>%1 in %2</source>
<translation>%1（%2）</translation>
</message>
<message>
<source>%1 in %2</source>
<comment>matches among elements</comment>
<translation>%2中有 %1</translation>
</message>
<message>
<source>%1 in %2 of %3</source>
<translation>%1，已搜索 %2 / %3</translation>
</message>
<message>
<source>%1 in database %2</source>
<translation>%1（数据库 %2）</translation>
</message>
<message>
<source>%1 in one process</source>
<translation>单个进程中有 %1</translation>
</message>
<message>
<source>%1 is a sentinel. Name the master that you want. It watches: %2.</source>
<translation>%1 是哨兵。请指定所需的主节点名称。它监控的主节点：%2。</translation>
</message>
<message>
<source>%1 is an archive, or compressed in a way other than once by gzip or zstd. Unpack it first.</source>
<translation>%1 是归档文件，或其压缩方式不是单层的 gzip 或 zstd。请先解压。</translation>
</message>
<message>
<source>%1 is big (%2).</source>
<translation>%1 是大 Key（%2）。</translation>
</message>
<message>
<source>%1 is damaged at byte %2.</source>
<translation>%1 在第 %2 字节处损坏。</translation>
</message>
<message>
<source>%1 is empty.</source>
<translation>%1 为空。</translation>
</message>
<message>
<source>%1 is gone; the server does not say why.</source>
<translation>%1 已消失；服务器未说明原因。</translation>
</message>
<message>
<source>%1 is held by “%2”, who will not be told.</source>
<translation>%1 由“%2”持有，对方不会收到通知。</translation>
</message>
<message>
<source>%1 is larger than the limit of %2.</source>
<translation>%1 超过了 %2 的大小上限。</translation>
</message>
<message>
<source>%1 is left out. %2</source>
<translation>未包含 %1。%2</translation>
</message>
<message>
<source>%1 is marked as production. Add --unlock to change it.</source>
<translation>%1 已标记为生产环境。如需修改，请加上 --unlock。</translation>
</message>
<message>
<source>%1 is missing.</source>
<translation>缺少 %1。</translation>
</message>
<message>
<source>%1 is neither an RDB nor an AOF file.</source>
<translation>%1 既不是 RDB 文件，也不是 AOF 文件。</translation>
</message>
<message>
<source>%1 is no RDB file.</source>
<translation>%1 不是 RDB 文件。</translation>
</message>
<message>
<source>%1 is no longer a master of this cluster.</source>
<translation>%1 已不再是此集群的主节点。</translation>
</message>
<message>
<source>%1 is no longer there.</source>
<translation>%1 已不存在。</translation>
</message>
<message>
<source>%1 is not a Keyscope trash file.</source>
<translation>%1 不是 Keyscope 回收站文件。</translation>
</message>
<message>
<source>%1 is not a master, though the sentinels name it. A failover is under way.</source>
<translation>虽然哨兵指向 %1，但它不是主节点。正在进行故障转移。</translation>
</message>
<message>
<source>%1 is not a regular file.</source>
<translation>%1 不是普通文件。</translation>
</message>
<message>
<source>%1 is not a sentinel. Their usual port is 26379.</source>
<translation>%1 不是哨兵。哨兵的端口通常是 26379。</translation>
</message>
<message>
<source>%1 is not known to be read-only. %2</source>
<translation>无法确定 %1 是否为只读命令。%2</translation>
</message>
<message>
<source>%1 is not part of the cluster.</source>
<translation>%1 不属于该集群。</translation>
</message>
<message>
<source>%1 is only partly trimmed.</source>
<translation>%1 仅完成了部分裁剪。</translation>
</message>
<message>
<source>%1 keeps its name, value and TTL.</source>
<translation>%1 的键名、值和 TTL 保持不变。</translation>
</message>
<message>
<source>%1 kept changing during the backup. Renaming a key first stops clients from writing to it.</source>
<translation>%1在备份期间不断变化。先重命名键可阻止客户端继续写入该键。</translation>
</message>
<message numerus="yes">
<source>%1 key(|s)</source>
<translation>
<numerusform>%1 个键</numerusform>
</translation>
</message>
<message>
<source>%1 left</source>
<translation>剩余 %1</translation>
</message>
<message>
<source>%1 lists no files.</source>
<translation>%1 未列出任何文件。</translation>
</message>
<message>
<source>%1 makes no key, and is not run.</source>
<translation>%1 不会生成键，因此不予运行。</translation>
</message>
<message>
<source>%1 masters</source>
<translation>%1 个主节点</translation>
</message>
<message numerus="yes">
<source>%1 match(|es)</source>
<translation>
<numerusform>%1 个匹配项</numerusform>
</translation>
</message>
<message>
<source>%1 may be one of the shards. Unpack or rename it so that it ends in .rdb, beside the others, or move it away.</source>
<translation>%1 可能是其中一个分片。请将它解压或重命名为以 .rdb 结尾并与其他分片放在一起，或者把它移走。</translation>
</message>
<message>
<source>%1 may be partly emptied.</source>
<translation>%1 可能已被部分清空。</translation>
</message>
<message numerus="yes">
<source>%1 member(|s)</source>
<translation>
<numerusform>%1 个成员</numerusform>
</translation>
</message>
<message numerus="yes">
<source>%1 message(|s)</source>
<translation>
<numerusform>%1 条消息</numerusform>
</translation>
</message>
<message>
<source>%1 ms</source>
<translation>%1 ms</translation>
</message>
<message>
<source>%1 must hold pairs of hex digits.</source>
<translation>%1 必须由成对的十六进制数字组成。</translation>
</message>
<message numerus="yes">
<source>%1 name(|s)</source>
<translation>
<numerusform>%1 个名称</numerusform>
</translation>
</message>
<message>
<source>%1 needs a value.</source>
<translation>%1 需要一个值。</translation>
</message>
<message>
<source>%1 no longer answers as a Redis server.</source>
<translation>%1 已不再以 Redis 服务器的方式响应。</translation>
</message>
<message>
<source>%1 not listed (paused, or too fast)</source>
<translation>%1 条未列出（已暂停或速度过快）</translation>
</message>
<message>
<source>%1 now; it was %2 after the last rewrite</source>
<translation>当前 %1，上次重写后为 %2</translation>
</message>
<message>
<source>%1 of %2</source>
<translation>%1 / %2</translation>
</message>
<message>
<source>%1 of %2 are connected. Any more are turned away. Look for a pool that leaks.</source>
<translation>已连接 %1 个，上限为 %2 个。超出的连接将被拒绝。请排查连接池是否泄漏。</translation>
</message>
<message>
<source>%1 of %2 are in use.</source>
<translation>已使用 %1，上限为 %2。</translation>
</message>
<message>
<source>%1 of %2 bits set</source>
<translation>共 %2 位，%1 位为 1</translation>
</message>
<message>
<source>%1 of %2 done in %3</source>
<translation>已完成 %1 / %2，耗时 %3</translation>
</message>
<message>
<source>%1 of %2 lookups found nothing.</source>
<translation>%2 次查找中有 %1 次未命中。</translation>
</message>
<message>
<source>%1 of %2 servers granted it, and %3 must.</source>
<translation>%2 台服务器中有 %1 台授予了该锁，但需要 %3 台。</translation>
</message>
<message>
<source>%1 of %2 · kept for %3</source>
<translation>%1 / %2 · 保留 %3</translation>
</message>
<message>
<source>%1 of at most %2</source>
<translation>%1，上限 %2</translation>
</message>
<message>
<source>%1 of at most %2 clients are connected.</source>
<translation>已连接 %1 个客户端，上限为 %2 个。</translation>
</message>
<message>
<source>%1 of that pattern do expire, so these may have lost their TTL to a plain SET.</source>
<translation>该模式下有 %1设有过期时间，因此这些键的 TTL 可能是被普通的 SET 清除了。</translation>
</message>
<message>
<source>%1 of type %2 cannot be backed up and will be left alone. %3</source>
<translation>类型为 %2 的 %1无法备份，将保持不变。%3</translation>
</message>
<message>
<source>%1 only in %2, %3 only in %4, %5 different, %6 the same.</source>
<translation>%1 个仅在 %2 中，%3 个仅在 %4 中，%5 个不同，%6 个相同。</translation>
</message>
<message>
<source>%1 ops/s</source>
<translation>%1 ops/s</translation>
</message>
<message numerus="yes">
<source>%1 pending entr(y|ies)</source>
<translation>
<numerusform>%1 个待确认条目</numerusform>
</translation>
</message>
<message>
<source>%1 printed more than the limit of %2.</source>
<translation>%1 的输出超过了 %2 的上限。</translation>
</message>
<message>
<source>%1 reads and %2 writes a second</source>
<translation>每秒 %1 次读取、%2 次写入</translation>
</message>
<message>
<source>%1 reads/s</source>
<translation>%1 次读取/秒</translation>
</message>
<message>
<source>%1 refused the connection. Check the port, and that the server is running.</source>
<translation>%1 拒绝了连接。请检查端口，并确认服务器正在运行。</translation>
</message>
<message>
<source>%1 rose from %2 to %3 calls a second.</source>
<translation>%1 的每秒调用次数从 %2 升至 %3。</translation>
</message>
<message>
<source>%1 seems to lead to another server than the one on which this was done, so nothing was changed. %2</source>
<translation>%1 指向的似乎不是当初执行此操作的服务器，因此未做任何更改。%2</translation>
</message>
<message>
<source>%1 shown by the filter</source>
<translation>筛选出 %1</translation>
</message>
<message>
<source>%1 since the last save or start, at %2</source>
<translation>自上次保存或启动（%2）以来有 %1</translation>
</message>
<message>
<source>%1 since the start or the last reset</source>
<translation>自启动或上次重置以来共 %1</translation>
</message>
<message>
<source>%1 slots</source>
<translation>%1 个槽</translation>
</message>
<message numerus="yes">
<source>%1 subscriber(|s)</source>
<translation>
<numerusform>%1 个订阅者</numerusform>
</translation>
</message>
<message>
<source>%1 then sends Keyscope every command that it runs, with its arguments. That can halve the throughput of a busy server.</source>
<translation>此后 %1 会把执行的每条命令及其参数发送给 Keyscope。这可能使繁忙服务器的吞吐量减半。</translation>
</message>
<message>
<source>%1 to %2</source>
<translation>%1 至 %2</translation>
</message>
<message>
<source>%1 took %2 of all uses of keys in a MONITOR sample.</source>
<translation>在 MONITOR 采样中，%1 占全部键访问次数的 %2。</translation>
</message>
<message>
<source>%1 took %2 of the time of all commands, by HOTKEYS.</source>
<translation>据 HOTKEYS 统计，%1 占全部命令耗时的 %2。</translation>
</message>
<message>
<source>%1 took %2.</source>
<translation>%1 耗时 %2。</translation>
</message>
<message>
<source>%1 via %2</source>
<translation>%1（经由 %2）</translation>
</message>
<message>
<source>%1 vs %2</source>
<translation>%1 对比 %2</translation>
</message>
<message>
<source>%1 was deleted.</source>
<translation>%1 已被删除。</translation>
</message>
<message>
<source>%1 was evicted.</source>
<translation>%1 已被淘汰。</translation>
</message>
<message>
<source>%1 was run. %2</source>
<translation>执行了 %1。%2</translation>
</message>
<message>
<source>%1 watches no master named “%2”. It watches: %3.</source>
<translation>%1 未监控名为“%2”的主节点。它监控的主节点：%3。</translation>
</message>
<message>
<source>%1 without a TTL: %2</source>
<translation>%1 中没有 TTL 的键：%2</translation>
</message>
<message>
<source>%1 writes all its keys to disk in the background, replacing the current file. A server forks to do this: it blocks for a moment, and needs more memory while keys change.</source>
<translation>%1 将在后台把所有键写入磁盘，并替换当前文件。服务器为此需要 fork 子进程：这会造成短暂阻塞，期间若有键变更，还会占用更多内存。</translation>
</message>
<message>
<source>%1 writes. %2</source>
<translation>%1 会写入数据。%2</translation>
</message>
<message>
<source>%1 µs</source>
<translation>%1 µs</translation>
</message>
<message>
<source>%1 · db %2</source>
<translation>%1 · db %2</translation>
</message>
<message>
<source>%1 · in the server's order, too large to sort</source>
<translation>%1 · 过大无法排序，按服务器顺序显示</translation>
</message>
<message>
<source>%1 · read-only</source>
<translation>%1 · 只读</translation>
</message>
<message>
<source>%1 × %2 · %3</source>
<translation>%1 × %2 · %3</translation>
</message>
<message>
<source>%1 – Keyscope</source>
<translation>%1 – Keyscope</translation>
</message>
<message>
<source>%1%</source>
<translation>%1%</translation>
</message>
<message>
<source>%1, %2, level %3</source>
<translation>%1，%2，第 %3 级</translation>
</message>
<message>
<source>%1, and %2 more</source>
<translation>%1，另有 %2 项</translation>
</message>
<message>
<source>%1, by Keyscope, for %2.</source>
<translation>%1，由 Keyscope 执行，持续 %2。</translation>
</message>
<message>
<source>%1, database %2</source>
<translation>%1，数据库 %2</translation>
</message>
<message>
<source>%1, databases %2</source>
<translation>%1，数据库 %2</translation>
</message>
<message>
<source>%1, expanded %2</source>
<translation>%1，解压后 %2</translation>
</message>
<message>
<source>%1, filtered: %2</source>
<translation>%1，筛选条件：%2</translation>
</message>
<message>
<source>%1, line %2: %3</source>
<translation>%1，第 %2 行：%3</translation>
</message>
<message>
<source>%1, no TTL</source>
<translation>%1，无 TTL</translation>
</message>
<message>
<source>%1, no limit</source>
<translation>%1，无上限</translation>
</message>
<message>
<source>%1, on %2</source>
<translation>%1（节点 %2）</translation>
</message>
<message>
<source>%1, on one node only</source>
<translation>%1，仅在一个节点上</translation>
</message>
<message>
<source>%1, part %2</source>
<translation>%1，第 %2 部分</translation>
</message>
<message>
<source>%1, rewound to %2</source>
<translation>%1（已回溯至 %2）</translation>
</message>
<message>
<source>%1, so the watches may miss changes.</source>
<translation>%1，因此监视可能会遗漏变更。</translation>
</message>
<message>
<source>%1, such as %2</source>
<translation>%1，例如 %2</translation>
</message>
<message>
<source>%1, while it was being moved</source>
<translation>%1（移动过程中）</translation>
</message>
<message>
<source>%1, worst of %2</source>
<translation>%1，%2 内的最差值</translation>
</message>
<message>
<source>%1.</source>
<translation>%1。</translation>
</message>
<message>
<source>%1/s</source>
<translation>%1/s</translation>
</message>
<message>
<source>%1: %2</source>
<translation>%1：%2</translation>
</message>
<message>
<source>%1: %2%</source>
<translation>%1：%2%</translation>
</message>
<message>
<source>%1: connection</source>
<translation>%1：连接</translation>
</message>
<message>
<source>%1: database</source>
<translation>%1：数据库</translation>
</message>
<message>
<source>%1: duration</source>
<translation>%1：持续时间</translation>
</message>
<message>
<source>%1: threshold</source>
<translation>%1：阈值</translation>
</message>
<message>
<source>%1; %2 no longer match</source>
<translation>%1；%2 个已不再匹配</translation>
</message>
<message>
<source>%1–%2 of %3</source>
<translation>%1–%2，共 %3</translation>
</message>
<message>
<source>%1… (%2 in all)</source>
<translation>%1…（共 %2）</translation>
</message>
<message>
<source>%1…%2 (%3 bytes)</source>
<translation>%1…%2（%3 字节）</translation>
</message>
<message numerus="yes">
<source>%Ln days</source>
<translation>
<numerusform>%Ln 天</numerusform>
</translation>
</message>
<message numerus="yes">
<source>%Ln rows selected</source>
<translation>
<numerusform>已选择 %Ln 行</numerusform>
</translation>
</message>
<message numerus="yes">
<source>%n attempts</source>
<translation>
<numerusform>尝试 %n 次</numerusform>
</translation>
</message>
<message>
<source>&amp;Address</source>
<translation>地址(&amp;A)</translation>
</message>
<message>
<source>&amp;Clean Up</source>
<translation>清理(&amp;C)</translation>
</message>
<message>
<source>&amp;File</source>
<translation>文件(&amp;F)</translation>
</message>
<message>
<source>&amp;Help</source>
<translation>帮助(&amp;H)</translation>
</message>
<message>
<source>&amp;Keys</source>
<translation>键(&amp;K)</translation>
</message>
<message>
<source>&amp;Monitor</source>
<translation>监控(&amp;M)</translation>
</message>
<message>
<source>&amp;Port</source>
<translation>端口(&amp;P)</translation>
</message>
<message>
<source>&amp;View</source>
<translation>视图(&amp;V)</translation>
</message>
<message>
<source>(%1 no longer match)</source>
<translation>（%1 个不再匹配）</translation>
</message>
<message>
<source>(empty)</source>
<translation>（空）</translation>
</message>
<message>
<source>(hidden)</source>
<translation>（已隐藏）</translation>
</message>
<message>
<source>(no name)</source>
<translation>（无名称）</translation>
</message>
<message>
<source>(no user)</source>
<translation>（无用户）</translation>
</message>
<message>
<source>(the key with the empty name)</source>
<translation>（名称为空的键）</translation>
</message>
<message>
<source>* lets the server choose</source>
<translation>* 表示由服务器生成</translation>
</message>
<message>
<source>, </source>
<comment>between the items of a list</comment>
<translation>，</translation>
</message>
<message>
<source>, %1 failed</source>
<translation>，失败 %1 个</translation>
</message>
<message>
<source>, %1 skipped</source>
<translation>，跳过 %1 个</translation>
</message>
<message>
<source>, as a trial</source>
<translation>，作为试删</translation>
</message>
<message>
<source>, selected</source>
<translation>，已选中</translation>
</message>
<message>
<source>, without a backup</source>
<translation>，不备份</translation>
</message>
<message>
<source>- for standard output</source>
<translation>- 表示标准输出</translation>
</message>
<message>
<source>--field is for a hash, and this key is a %1.</source>
<translation>--field 仅适用于哈希，而此键的类型是 %1。</translation>
</message>
<message>
<source>127.0.0.1 unless given; any but loopback needs a password</source>
<translation>默认为 127.0.0.1；非回环地址必须设置密码</translation>
</message>
<message>
<source>6379 unless given; 0 picks a free one</source>
<translation>默认为 6379；0 表示自动选择空闲端口</translation>
</message>
<message>
<source>90, 1h 30m, 250ms or 2030-05-17 14:30</source>
<translation>90、1h 30m、250ms 或 2030-05-17 14:30</translation>
</message>
<message>
<source>A %1 cannot be empty.</source>
<translation>%1 不能为空。</translation>
</message>
<message>
<source>A %1 has no “%2”.</source>
<translation>%1 没有“%2”。</translation>
</message>
<message>
<source>A .proto file or a descriptor set</source>
<translation>.proto 文件或描述符集</translation>
</message>
<message>
<source>A File with the Names of Keys</source>
<translation>包含键名的文件</translation>
</message>
<message>
<source>A JSON document is read whole only up to %1.</source>
<translation>只有不超过 %1 的 JSON 文档才能完整读取。</translation>
</message>
<message>
<source>A Protobuf schema</source>
<translation>Protobuf Schema</translation>
</message>
<message>
<source>A TTL of 0 may mean that the key has expired, or that it never does. Write -1 for no expiry.</source>
<translation>TTL 为 0 可能表示键已过期，也可能表示永不过期。永不过期请写 -1。</translation>
</message>
<message>
<source>A batch can have 64 million characters at most.</source>
<translation>批量命令最多可包含 6400 万个字符。</translation>
</message>
<message>
<source>A batch on %1, starting in database %2</source>
<translation>%1 上的批量命令，从数据库 %2 开始</translation>
</message>
<message>
<source>A bracket is closed that was not opened.</source>
<translation>右括号没有对应的左括号。</translation>
</message>
<message>
<source>A channel, or a glob such as news.*</source>
<translation>频道，或 news.* 这样的通配符</translation>
</message>
<message>
<source>A cleanup on %1 was interrupted: %2.</source>
<translation>%1 上的一次清理被中断：%2。</translation>
</message>
<message>
<source>A client key needs its certificate.</source>
<translation>客户端私钥需要配套的证书。</translation>
</message>
<message>
<source>A colon is missing.</source>
<translation>缺少冒号。</translation>
</message>
<message>
<source>A comma or %1 is missing.</source>
<translation>缺少逗号或 %1。</translation>
</message>
<message>
<source>A command</source>
<translation>命令</translation>
</message>
<message>
<source>A command without a key, such as INFO or FLUSHDB, acts on one node only</source>
<translation>不带键的命令（如 INFO 或 FLUSHDB）仅作用于一个节点</translation>
</message>
<message>
<source>A compressed string above %1 is not expanded.</source>
<translation>超过 %1 的压缩字符串不会解压。</translation>
</message>
<message>
<source>A database was flushed; the server does not say which.</source>
<translation>某个数据库已被清空；服务器未说明是哪一个。</translation>
</message>
<message>
<source>A desktop manager for Redis keyspaces.</source>
<translation>Redis 键空间桌面管理工具。</translation>
</message>
<message>
<source>A double click keeps this tab.</source>
<translation>双击可保留此标签页。</translation>
</message>
<message>
<source>A file has no metrics. Name a server.</source>
<translation>文件没有指标。请指定服务器。</translation>
</message>
<message>
<source>A file has no traffic.</source>
<translation>文件没有流量。</translation>
</message>
<message>
<source>A file never changes, so there is nothing to watch.</source>
<translation>文件不会变化，因此没有可监视的内容。</translation>
</message>
<message>
<source>A folder counts with all its keys. You see the whole list before anything is deleted.</source>
<translation>选中文件夹即包含其中所有的键。删除前会先显示完整列表。</translation>
</message>
<message>
<source>A hash or a set has no order. Split it by hash.</source>
<translation>哈希和集合没有顺序。请按哈希拆分。</translation>
</message>
<message>
<source>A key named %1 exists in database %2.</source>
<translation>数据库 %2 中已存在名为 %1 的键。</translation>
</message>
<message>
<source>A key of this name exists, and a protected pattern matches it.</source>
<translation>已存在同名的键，且它匹配保护规则。</translation>
</message>
<message>
<source>A key of this name exists.</source>
<translation>已存在同名的键。</translation>
</message>
<message>
<source>A key of this name was made again meanwhile.</source>
<translation>在此期间，同名的键被重新创建。</translation>
</message>
<message>
<source>A key that is still there keeps its value and gets its earlier expiry back.</source>
<translation>仍然存在的键会保留其值，并恢复原先的过期时间。</translation>
</message>
<message>
<source>A keyspace inside Keyscope</source>
<translation>Keyscope 内部的键空间</translation>
</message>
<message>
<source>A list in JSON must hold names, or objects with a “key”.</source>
<translation>JSON 列表的内容必须是键名，或带有“key”的对象。</translation>
</message>
<message>
<source>A list or a string would lose its order. Split it by range.</source>
<translation>列表或字符串会丢失顺序。请按范围拆分。</translation>
</message>
<message>
<source>A module's value</source>
<translation>模块类型的值</translation>
</message>
<message>
<source>A module's value is kept as the server dumped it.</source>
<translation>模块的值按服务器转储的原样保存。</translation>
</message>
<message>
<source>A module's value of this size cannot be backed up without blocking the server.</source>
<translation>模块的值达到此大小时，无法在不阻塞服务器的情况下备份。</translation>
</message>
<message>
<source>A name, an IP address, or the path of a Unix socket. Any node of a cluster will do.</source>
<translation>主机名、IP 地址或 Unix 套接字路径。集群可填写任一节点。</translation>
</message>
<message>
<source>A new one</source>
<translation>新建解码器</translation>
</message>
<message>
<source>A newer Keyscope wrote %1 (format %2).</source>
<translation>%1 由更新版本的 Keyscope 写入（格式 %2）。</translation>
</message>
<message>
<source>A newer Keyscope wrote it (format %1).</source>
<translation>它由更新版本的 Keyscope 生成（格式 %1）。</translation>
</message>
<message>
<source>A newer Keyscope wrote the history in %1 (format %2).</source>
<translation>%1 中的历史记录由更新版本的 Keyscope 写入（格式 %2）。</translation>
</message>
<message>
<source>A node has left the cluster.</source>
<translation>有节点已离开集群。</translation>
</message>
<message>
<source>A number, or a date such as 2030-05-17 14:30. Put ( before a number to exclude it, as in ZRANGEBYSCORE.</source>
<translation>数字，或 2030-05-17 14:30 这样的日期。与 ZRANGEBYSCORE 一样，(5 表示不包含 5 本身。</translation>
</message>
<message>
<source>A part of a string that is not loaded whole must keep its length.</source>
<translation>字符串未完整加载时，所编辑部分的长度必须保持不变。</translation>
</message>
<message>
<source>A part of its value is null or missing.</source>
<translation>其值有一部分为 null 或缺失。</translation>
</message>
<message>
<source>A proxy needs a server with a host and a port.</source>
<translation>使用代理时，服务器必须有主机和端口。</translation>
</message>
<message>
<source>A quote in the command is not closed.</source>
<translation>命令中有未闭合的引号。</translation>
</message>
<message>
<source>A quote inside a cell has a backslash before it. In CSV, such a quote is doubled.</source>
<translation>单元格内的引号前有反斜杠。在 CSV 中，这样的引号应连写两次。</translation>
</message>
<message>
<source>A quote is not closed, or has no space after it.</source>
<translation>引号未闭合，或其后缺少空格。</translation>
</message>
<message>
<source>A quote is not closed.</source>
<translation>引号未闭合。</translation>
</message>
<message>
<source>A quote opens here, and closes only after lines that look like rows. If it is part of the value, put the cell in quotes and double it.</source>
<translation>引号从这里开始，隔了若干看似数据行的内容才结束。如果它是值的一部分，请给单元格加上引号，并把该引号连写两次。</translation>
</message>
<message>
<source>A range holds at most %1 rows. Select the folder, or use a filter, to take more.</source>
<translation>一次最多可连续选择 %1 行。如需选择更多，请选择文件夹或使用筛选。</translation>
</message>
<message>
<source>A replica has taken over at %1.</source>
<translation>一个从节点已在 %1 上接管服务。</translation>
</message>
<message>
<source>A sample does not tell this. It takes a full analysis.</source>
<translation>采样无法得出此信息，需要完整分析。</translation>
</message>
<message>
<source>A saved connection needs a name, and one that is neither a URL nor “embedded”.</source>
<translation>保存的连接必须有名称，且名称不能是 URL 或“embedded”。</translation>
</message>
<message>
<source>A score is a 64-bit float and cannot hold all of these digits. The nearest is %1.</source>
<translation>分值是 64 位浮点数，无法保存这么多位数字。最接近的值是 %1。</translation>
</message>
<message>
<source>A script is still running, and everything else waits for it. If you stop it, what it has written so far stays.</source>
<translation>有脚本仍在运行，其他所有操作都在等待它结束。如果停止脚本，已写入的内容会保留。</translation>
</message>
<message>
<source>A server cannot match a regular expression. Use Contains or Glob, or turn off Match on Server.</source>
<translation>服务器无法匹配正则表达式。请使用“包含”或“通配符”，或关闭“在服务器上匹配”。</translation>
</message>
<message>
<source>A set may be meant for %1, such as %2.</source>
<translation>有 %1可能本应是集合，例如 %2。</translation>
</message>
<message>
<source>A sorted set may be meant for %1, such as %2.</source>
<translation>有 %1可能本应是有序集合，例如 %2。</translation>
</message>
<message>
<source>A stream takes no earlier id, so the entries are back at its end, under new ids.</source>
<translation>Stream 不接受更早的 ID，因此这些条目已用新 ID 恢复到末尾。</translation>
</message>
<message>
<source>A stream without entries needs its “state”.</source>
<translation>没有条目的 Stream 需要提供“state”。</translation>
</message>
<message>
<source>A string is saved whole only up to %1 MB.</source>
<translation>只有不超过 %1 MB 的字符串才能整体保存。</translation>
</message>
<message>
<source>A subscription ends with Stop.</source>
<translation>请用“停止”结束订阅。</translation>
</message>
<message>
<source>A table</source>
<translation>表格</translation>
</message>
<message>
<source>A table needs a header with the columns “key” and “value”. Add one, or say which column is which.</source>
<translation>表格需要包含“key”和“value”列的表头。请添加表头，或指定各列的含义。</translation>
</message>
<message>
<source>A trial is a deletion with a backup.</source>
<translation>试删必须是带备份的删除。</translation>
</message>
<message>
<source>A value is missing.</source>
<translation>缺少值。</translation>
</message>
<message>
<source>A value of this type cannot be cut.</source>
<translation>此类型的值无法裁剪。</translation>
</message>
<message>
<source>A vector set that is rebuilt from its numbers gets a new search graph, and a number can move in its seventh digit.</source>
<translation>根据数值重建的向量集合会生成新的搜索图，且数值的第七位数字可能发生变化。</translation>
</message>
<message>
<source>A vector set that was made with REDUCE cannot be rebuilt from its numbers. Only its dump holds it, which takes DUMP, RESTORE and a size of 128 KB at most.</source>
<translation>使用 REDUCE 创建的向量集合无法根据其数值重建。只有转储才能完整保存它，这需要 DUMP 和 RESTORE，且大小不超过 128 KB。</translation>
</message>
<message>
<source>A write was meant for a link that only reads.</source>
<translation>试图通过只读连接执行写入。</translation>
</message>
<message>
<source>ACTION</source>
<translation>操作</translation>
</message>
<message>
<source>ADDRESS</source>
<translation>地址</translation>
</message>
<message>
<source>ADDRESS MAP</source>
<translation>地址映射</translation>
</message>
<message>
<source>AGE</source>
<translation>连接时长</translation>
</message>
<message>
<source>ALERT</source>
<translation>告警</translation>
</message>
<message>
<source>ALIASES</source>
<translation>别名</translation>
</message>
<message>
<source>AOF</source>
<translation>AOF</translation>
</message>
<message>
<source>ARGUMENTS</source>
<translation>参数</translation>
</message>
<message>
<source>ATTRIBUTES</source>
<translation>属性</translation>
</message>
<message>
<source>AUTH holds for one node. Choose one first.</source>
<translation>AUTH 仅对单个节点有效。请先选择一个节点。</translation>
</message>
<message>
<source>AVERAGE</source>
<translation>平均</translation>
</message>
<message>
<source>About Keyscope</source>
<translation>关于 Keyscope</translation>
</message>
<message>
<source>Above 100 million, saves, restarts and replicas take long. Remove what is not needed, gather small keys into hashes, or add shards.</source>
<translation>键数超过 1 亿后，保存、重启和从节点同步都会很耗时。请删除不需要的数据、将小键合并为哈希，或增加分片。</translation>
</message>
<message>
<source>Acknowledge</source>
<translation>确认消息</translation>
</message>
<message>
<source>Acknowledged %1 in group %2 of %3</source>
<translation>确认了 %3 的消费者组 %2 中的 %1</translation>
</message>
<message>
<source>Acquire</source>
<translation>获取</translation>
</message>
<message>
<source>Acquire Across Servers</source>
<translation>跨服务器获取</translation>
</message>
<message>
<source>Acquire Lock…</source>
<translation>获取锁…</translation>
</message>
<message>
<source>Acquire a Lock</source>
<translation>获取锁</translation>
</message>
<message>
<source>Acquired the lock %1</source>
<translation>获取了锁 %1</translation>
</message>
<message>
<source>Across servers</source>
<translation>跨服务器</translation>
</message>
<message>
<source>Action</source>
<translation>操作</translation>
</message>
<message>
<source>Actions</source>
<translation>操作</translation>
</message>
<message>
<source>Activity</source>
<translation>活动</translation>
</message>
<message>
<source>Add</source>
<translation>添加</translation>
</message>
<message>
<source>Add --detach to delete keys that never stop changing.</source>
<translation>加上 --detach 可删除持续变化的键。</translation>
</message>
<message>
<source>Add --replace or --rename to restore keys whose name is in use.</source>
<translation>加上 --replace 或 --rename 可恢复键名已被占用的键。</translation>
</message>
<message>
<source>Add --replace to move those keys to the trash.</source>
<translation>加上 --replace 可将这些键移入回收站。</translation>
</message>
<message>
<source>Add --revive for those that have expired since.</source>
<translation>加上 --revive 可包含此后已过期的键。</translation>
</message>
<message>
<source>Add --revive to bring expired keys back without an expiry.</source>
<translation>加上 --revive 可恢复已过期的键，且不设过期时间。</translation>
</message>
<message>
<source>Add Consumer</source>
<translation>添加消费者</translation>
</message>
<message>
<source>Add Consumer…</source>
<translation>添加消费者…</translation>
</message>
<message>
<source>Add Element…</source>
<translation>添加元素…</translation>
</message>
<message>
<source>Add Group</source>
<translation>添加消费者组</translation>
</message>
<message>
<source>Add Group…</source>
<translation>添加消费者组…</translation>
</message>
<message>
<source>Add Jitter…</source>
<translation>添加随机抖动…</translation>
</message>
<message>
<source>Add a Changed Copy</source>
<translation>添加修改后的副本</translation>
</message>
<message>
<source>Add a Changed Copy…</source>
<translation>添加修改后的副本…</translation>
</message>
<message>
<source>Add a random part of this to each TTL</source>
<translation>为每个 TTL 加上不超过此值的随机时长</translation>
</message>
<message>
<source>Add a unit, as in 10ms.</source>
<translation>请加上单位，例如 10ms。</translation>
</message>
<message>
<source>Add to %1</source>
<translation>添加到 %1</translation>
</message>
<message>
<source>Added %1 to %2</source>
<translation>向 %2 添加了%1</translation>
</message>
<message>
<source>Added consumer %1 to group %2 of %3</source>
<translation>向 %3 的消费者组 %2 添加了消费者 %1</translation>
</message>
<message>
<source>Added group %1 to %2</source>
<translation>向 %2 添加了消费者组 %1</translation>
</message>
<message>
<source>Address</source>
<translation>地址</translation>
</message>
<message>
<source>Address map</source>
<translation>地址映射</translation>
</message>
<message>
<source>Advice</source>
<translation>建议</translation>
</message>
<message>
<source>After a path, write ?db=NUMBER or ?before=POSITION, or both with &amp; between them.</source>
<translation>请在路径后写 ?db=NUMBER 或 ?before=POSITION，两者同时使用时以 &amp; 连接。</translation>
</message>
<message>
<source>After the question mark, a URL takes only db, ssh, proxy and sentinel.</source>
<translation>URL 的问号之后只能使用 db、ssh、proxy 和 sentinel。</translation>
</message>
<message>
<source>Alerts</source>
<translation>告警</translation>
</message>
<message>
<source>Alerts…</source>
<translation>告警…</translation>
</message>
<message>
<source>Aliases</source>
<translation>别名</translation>
</message>
<message>
<source>All events</source>
<translation>所有事件</translation>
</message>
<message>
<source>All files (*)</source>
<translation>所有文件 (*)</translation>
</message>
<message>
<source>All keys in one database, or in all databases</source>
<translation>某个数据库或所有数据库中的全部键</translation>
</message>
<message>
<source>All keys that match this glob</source>
<translation>匹配此通配符的所有键</translation>
</message>
<message>
<source>All masters</source>
<translation>所有主节点</translation>
</message>
<message>
<source>All metrics and events that were recorded of %1 are removed from this computer. To stop recording, see Preferences.</source>
<translation>将从本机删除为 %1 记录的所有指标和事件。如需停止记录，请前往“首选项”。</translation>
</message>
<message>
<source>All that browsing needs is allowed.</source>
<translation>已具备浏览所需的全部权限。</translation>
</message>
<message>
<source>All types</source>
<translation>所有类型</translation>
</message>
<message>
<source>Allow Eviction</source>
<translation>允许淘汰</translation>
</message>
<message>
<source>Allow changes on a source that is marked as production</source>
<translation>允许修改已标记为生产环境的连接</translation>
</message>
<message>
<source>Already saved: %1.</source>
<translation>此前已保存：%1 个。</translation>
</message>
<message>
<source>Also on %1.</source>
<translation>%1 上也存在此问题。</translation>
</message>
<message>
<source>Also write it as JSON, for a later --compare</source>
<translation>同时保存为 JSON，供日后 --compare 使用</translation>
</message>
<message>
<source>Also write it as a table</source>
<translation>同时保存为表格</translation>
</message>
<message>
<source>Also write the report as one page</source>
<translation>同时将报告保存为单个网页</translation>
</message>
<message>
<source>Amber</source>
<translation>琥珀色</translation>
</message>
<message>
<source>Amount</source>
<translation>数据量</translation>
</message>
<message>
<source>An AOF rewrite erases this history, and one can start automatically. Run CONFIG SET auto-aof-rewrite-percentage 0 on the server now, avoid BGREWRITEAOF, and work on a copy of the folder.</source>
<translation>AOF 重写会抹去这段历史，而且重写可能自动触发。请立即在服务器上执行 CONFIG SET auto-aof-rewrite-percentage 0，避免执行 BGREWRITEAOF，并在该文件夹的副本上操作。</translation>
</message>
<message>
<source>An AOF, its folder or its manifest. It is only read</source>
<translation>AOF 文件、其文件夹或清单文件。仅读取，不修改</translation>
</message>
<message>
<source>An LFU policy keeps no idle times</source>
<translation>LFU 策略不记录空闲时间</translation>
</message>
<message>
<source>An SSH host is an alias from your SSH configuration, or user@host:port.</source>
<translation>SSH 主机应为 SSH 配置中的别名，或 user@host:port。</translation>
</message>
<message>
<source>An alias, or user@host:22</source>
<translation>别名或 user@host:22</translation>
</message>
<message>
<source>An answer took %1, and the slow log has no cause. It may be the machine or the network.</source>
<translation>有一次响应耗时 %1，但慢查询日志中找不到原因。可能是主机或网络的问题。</translation>
</message>
<message>
<source>An earlier row gives this key another expiry.</source>
<translation>之前的某一行为此键指定了不同的过期时间。</translation>
</message>
<message>
<source>An edit cannot be run on a selection of keys.</source>
<translation>无法对选中的一批键执行编辑。</translation>
</message>
<message>
<source>An entry needs at least one field.</source>
<translation>条目至少需要一个字段。</translation>
</message>
<message>
<source>An estimate from a sample of %1, which can miss big keys.</source>
<translation>根据 %1的样本估算，可能遗漏大 Key。</translation>
</message>
<message>
<source>An id of an entry must be like 1700000000000-0.</source>
<translation>条目 ID 必须形如 1700000000000-0。</translation>
</message>
<message>
<source>An object of names and values is expected.</source>
<translation>此处应为由名称和值组成的对象。</translation>
</message>
<message>
<source>An operation's trash_id</source>
<translation>操作的 trash_id</translation>
</message>
<message>
<source>An undo brings their fields back, but at the end of the stream and under new IDs: Redis takes no earlier one.</source>
<translation>撤销可以恢复这些条目的字段，但会以新 ID 追加到 Stream 末尾，因为 Redis 不接受更早的 ID。</translation>
</message>
<message>
<source>An undo builds a big key under its name plus %1…, which this user's ACL does not allow.</source>
<translation>撤销时会以原键名加上 %1… 为名构建大 Key，但此用户的 ACL 不允许这样做。</translation>
</message>
<message>
<source>Analyses (*.json)</source>
<translation>分析结果 (*.json)</translation>
</message>
<message>
<source>Analyze</source>
<translation>分析</translation>
</message>
<message>
<source>Analyze Again</source>
<translation>重新分析</translation>
</message>
<message>
<source>Analyze Memory</source>
<translation>分析内存</translation>
</message>
<message>
<source>Analyze with All Lengths</source>
<translation>分析并获取所有长度</translation>
</message>
<message>
<source>Another Keyscope (process %1) is using the embedded keyspace in %2. Close it, or let it serve on a port and connect to that.</source>
<translation>另一个 Keyscope（进程 %1）正在使用 %2 中的内置键空间。请将其关闭，或让它在某个端口上提供服务，再连接该端口。</translation>
</message>
<message>
<source>Another Keyscope is using it, and it appears here when that one closes. This window can connect to any server.</source>
<translation>另一个 Keyscope 正在使用它，待其关闭后便会显示在这里。此窗口仍可连接任意服务器。</translation>
</message>
<message>
<source>Another command is still running.</source>
<translation>另一条命令仍在运行。</translation>
</message>
<message>
<source>Another connection is named “%1”.</source>
<translation>已有名为“%1”的连接。</translation>
</message>
<message>
<source>Another key has taken its earlier name.</source>
<translation>其原键名已被另一个键占用。</translation>
</message>
<message>
<source>Another node has taken the place of %1.</source>
<translation>%1 已被另一个节点取代。</translation>
</message>
<message>
<source>Another sentinel to try; can be repeated</source>
<translation>可尝试的其他哨兵；可多次指定</translation>
</message>
<message>
<source>Another table begins here, with its columns in another order. Give each a file of its own.</source>
<translation>另一个表格从这里开始，且列的顺序不同。请把每个表格单独存为一个文件。</translation>
</message>
<message>
<source>Answers take up to %1, against %2 at best.</source>
<translation>响应耗时最高达 %1，最快时为 %2。</translation>
</message>
<message>
<source>Any TTL</source>
<translation>任意 TTL</translation>
</message>
<message>
<source>Any change</source>
<translation>任何变更</translation>
</message>
<message>
<source>Any type</source>
<translation>任意类型</translation>
</message>
<message>
<source>Apply</source>
<translation>应用</translation>
</message>
<message>
<source>Apply Anyway</source>
<translation>仍然应用</translation>
</message>
<message>
<source>Array</source>
<translation>数组</translation>
</message>
<message>
<source>Arrays, vector sets and modules' values count with their size in the file. A server can need several times that.</source>
<translation>数组、向量集和模块值按其在文件中的大小计算。在服务器上可能需要数倍于此的内存。</translation>
</message>
<message>
<source>As configured</source>
<translation>按现有配置</translation>
</message>
<message>
<source>As dates</source>
<translation>显示为日期</translation>
</message>
<message>
<source>As geo</source>
<translation>显示为坐标</translation>
</message>
<message>
<source>As in Preferences</source>
<translation>跟随首选项</translation>
</message>
<message>
<source>As numbers</source>
<translation>显示为数字</translation>
</message>
<message>
<source>As stored</source>
<translation>原始数据</translation>
</message>
<message>
<source>As text it is larger than the limit of %1.</source>
<translation>转为文本后超过了 %1 的上限。</translation>
</message>
<message>
<source>Ask every key for its length, which counts as an access</source>
<translation>查询每个键的长度，这会计为一次访问</translation>
</message>
<message>
<source>Ask for more rights, or give aliases for commands that were renamed.</source>
<translation>请申请更多权限，或为被重命名的命令指定别名。</translation>
</message>
<message>
<source>Ask for the password on the terminal</source>
<translation>在终端中提示输入密码</translation>
</message>
<message>
<source>Ask if ambiguous</source>
<translation>有歧义时询问</translation>
</message>
<message>
<source>Asking for a length counts as an access, so this resets every key's idle time</source>
<translation>查询长度算作一次访问，因此这会重置每个键的空闲时间</translation>
</message>
<message>
<source>Asking the servers…</source>
<translation>正在请求各服务器…</translation>
</message>
<message>
<source>Asking the server…</source>
<translation>正在查询服务器…</translation>
</message>
<message>
<source>At %1 the server must free them all, and whatever they cache gets all their requests at once.</source>
<translation>服务器必须在 %1 释放所有这些键，其缓存的后端也将同时承受全部请求。</translation>
</message>
<message>
<source>At %1 × %2 pixels it expands to more than the limit of %3.</source>
<translation>图像为 %1 × %2 像素，解压后将超过 %3 的上限。</translation>
</message>
<message>
<source>At that position there were %1. Each database is compared and copied by itself.</source>
<translation>在该位置时有 %1。各数据库需分别比较和复制。</translation>
</message>
<message>
<source>At the end</source>
<translation>末尾</translation>
</message>
<message>
<source>At the limit</source>
<translation>达到上限时</translation>
</message>
<message>
<source>At the limit, keys are evicted (%1).</source>
<translation>达到上限时将淘汰键（%1）。</translation>
</message>
<message>
<source>At the limit, writes are refused (noeviction).</source>
<translation>达到上限时将拒绝写入（noeviction）。</translation>
</message>
<message>
<source>At the start</source>
<translation>开头</translation>
</message>
<message>
<source>Attributes</source>
<translation>属性</translation>
</message>
<message>
<source>BACKUP</source>
<translation>备份</translation>
</message>
<message>
<source>BAD</source>
<translation>无效</translation>
</message>
<message>
<source>BEFORE</source>
<translation>之前</translation>
</message>
<message>
<source>BGSAVE instead:</source>
<translation>改用 BGSAVE：</translation>
</message>
<message>
<source>BIG</source>
<translation>大 Key</translation>
</message>
<message>
<source>BIG AND BUSY KEYS</source>
<translation>大 Key 与频繁写入的键</translation>
</message>
<message>
<source>BIG KEYS</source>
<translation>大 Key</translation>
</message>
<message>
<source>BUSIEST KEYS</source>
<translation>最活跃的键</translation>
</message>
<message>
<source>BUSIEST PREFIXES</source>
<translation>最活跃的前缀</translation>
</message>
<message>
<source>Back</source>
<translation>上一步</translation>
</message>
<message>
<source>Batch</source>
<translation>批量命令</translation>
</message>
<message>
<source>Batch, with writes: %1</source>
<translation>批量命令，写入次数：%1</translation>
</message>
<message>
<source>Before index %1</source>
<translation>索引 %1 之前</translation>
</message>
<message>
<source>Big keys only, largest first</source>
<translation>仅显示大 Key，从大到小</translation>
</message>
<message>
<source>Big keys: %1, with %2</source>
<translation>大 Key：%1 个，共 %2</translation>
</message>
<message>
<source>Biggest Keys</source>
<translation>最大的键</translation>
</message>
<message>
<source>Biggest keys</source>
<translation>最大的键</translation>
</message>
<message>
<source>Bitmap</source>
<translation>位图</translation>
</message>
<message>
<source>Blue</source>
<translation>蓝色</translation>
</message>
<message>
<source>Brakes</source>
<translation>自动暂停</translation>
</message>
<message>
<source>Bring keys that have expired since back, without an expiry</source>
<translation>恢复此后已过期的键，且不设过期时间</translation>
</message>
<message>
<source>Bring them back without an expiry</source>
<translation>恢复这些键，且不设过期时间</translation>
</message>
<message>
<source>Browse, analyse, move and clean up Redis keyspaces from scripts.</source>
<translation>通过脚本浏览、分析、迁移和清理 Redis 键空间。</translation>
</message>
<message>
<source>Built with Qt %1 and other free libraries, which the third-party notices list.</source>
<translation>基于 Qt %1 及其他自由软件库构建，详见第三方声明。</translation>
</message>
<message>
<source>Busiest keys</source>
<translation>最活跃的键</translation>
</message>
<message>
<source>Busiest prefixes</source>
<translation>最活跃的前缀</translation>
</message>
<message>
<source>By Pattern or List…</source>
<translation>按模式或列表清理…</translation>
</message>
<message>
<source>By address</source>
<translation>按地址</translation>
</message>
<message>
<source>By length</source>
<translation>按长度</translation>
</message>
<message>
<source>By name</source>
<translation>按名称</translation>
</message>
<message>
<source>By reads: orange had no reads in the sample, and darker blue means more reads</source>
<translation>按读取量：橙色表示采样期间没有读取，蓝色越深表示读取越多</translation>
</message>
<message>
<source>By size</source>
<translation>按大小</translation>
</message>
<message>
<source>By user</source>
<translation>按用户</translation>
</message>
<message>
<source>Byte %1: %2</source>
<translation>第 %1 字节：%2</translation>
</message>
<message>
<source>Bytes %1 to %2. They are saved in place, so the length must stay the same.</source>
<translation>字节 %1 至 %2。这些字节将原位保存，因此长度必须保持不变。</translation>
</message>
<message>
<source>C&amp;onsole</source>
<translation>控制台(&amp;O)</translation>
</message>
<message>
<source>CA certificate</source>
<translation>CA 证书</translation>
</message>
<message>
<source>CALLS</source>
<translation>调用次数</translation>
</message>
<message>
<source>CANCELLED</source>
<translation>已取消</translation>
</message>
<message>
<source>CHANGE</source>
<translation>更改</translation>
</message>
<message>
<source>CHANNEL</source>
<translation>频道</translation>
</message>
<message>
<source>CHECKING</source>
<translation>检查中</translation>
</message>
<message>
<source>CLIENT</source>
<translation>客户端</translation>
</message>
<message>
<source>CLIENTS</source>
<translation>客户端</translation>
</message>
<message>
<source>COMMAND</source>
<translation>命令</translation>
</message>
<message>
<source>CONNECTIONS</source>
<translation>连接</translation>
</message>
<message>
<source>CONSUMER</source>
<translation>消费者</translation>
</message>
<message>
<source>COUNT</source>
<translation>数量</translation>
</message>
<message>
<source>COUNTER</source>
<translation>计数器</translation>
</message>
<message>
<source>CPU TIME</source>
<translation>CPU 时间</translation>
</message>
<message>
<source>CPU, of one core</source>
<translation>CPU（按单核计）</translation>
</message>
<message>
<source>CSV</source>
<translation>CSV</translation>
</message>
<message>
<source>CSV: a table for people, with simple values</source>
<translation>CSV：供人阅读的表格，包含简单的值</translation>
</message>
<message>
<source>Cancel</source>
<translation>取消</translation>
</message>
<message>
<source>Cancelled.</source>
<translation>已取消。</translation>
</message>
<message>
<source>Cancelled. %1</source>
<translation>已取消。%1</translation>
</message>
<message>
<source>Cannot log in again as with the last AUTH; RESET forgets that. %1</source>
<translation>无法按上一次 AUTH 重新登录；RESET 可清除该登录信息。%1</translation>
</message>
<message>
<source>Cannot measure. %1</source>
<translation>无法测量。%1</translation>
</message>
<message>
<source>Cannot open database %1. %2</source>
<translation>无法打开数据库 %1。%2</translation>
</message>
<message>
<source>Cannot open database %1. This server has only database 0, whatever it answers to SELECT.</source>
<translation>无法打开数据库 %1。无论对 SELECT 如何响应，此服务器都只有数据库 0。</translation>
</message>
<message>
<source>Cannot open the history in %1: %2.</source>
<translation>无法打开 %1 中的历史记录：%2。</translation>
</message>
<message>
<source>Cannot prepare for SSH in %1: %2.</source>
<translation>无法在 %1 中为 SSH 做准备：%2。</translation>
</message>
<message>
<source>Cannot reach %1: %2. Check the address, firewall and VPN.</source>
<translation>无法访问 %1：%2。请检查地址、防火墙和 VPN。</translation>
</message>
<message>
<source>Cannot read %1: %2</source>
<translation>无法读取 %1：%2</translation>
</message>
<message>
<source>Cannot remove %1.</source>
<translation>无法移除 %1。</translation>
</message>
<message>
<source>Cannot serve on %1, port %2: %3.</source>
<translation>无法在 %1 的端口 %2 上提供服务：%3。</translation>
</message>
<message>
<source>Cannot tell whether %1 fits the selection. %2</source>
<translation>无法判断 %1 是否符合选择条件。%2</translation>
</message>
<message>
<source>Cannot tell whether it still fits the selection. %1</source>
<translation>无法判断它是否仍符合选择条件。%1</translation>
</message>
<message>
<source>Cannot use %1. %2</source>
<translation>无法使用 %1。%2</translation>
</message>
<message>
<source>Cannot use the history in %1: %2.</source>
<translation>无法使用 %1 中的历史记录：%2。</translation>
</message>
<message>
<source>Cannot write %1: %2</source>
<translation>无法写入 %1：%2</translation>
</message>
<message>
<source>Cannot write to standard output.</source>
<translation>无法写入标准输出。</translation>
</message>
<message>
<source>Change Score</source>
<translation>修改分值</translation>
</message>
<message>
<source>Change Score…</source>
<translation>修改分值…</translation>
</message>
<message>
<source>Changed $%1 of %2</source>
<translation>修改了 %2 的 $%1</translation>
</message>
<message>
<source>Changed %1</source>
<translation>修改了 %1</translation>
</message>
<message>
<source>Changed %1 from byte %2</source>
<translation>从第 %2 字节起修改了 %1</translation>
</message>
<message>
<source>Changed %1 from “%2” to “%3”</source>
<translation>已将 %1 从“%2”改为“%3”</translation>
</message>
<message>
<source>Changed %1 of %2</source>
<translation>修改了 %2 的%1</translation>
</message>
<message>
<source>Changed on the Server</source>
<translation>服务器上的内容已变更</translation>
</message>
<message>
<source>Changed since</source>
<translation>此后已更改</translation>
</message>
<message>
<source>Changed the attributes of %1 in %2</source>
<translation>修改了 %2 中 %1 的属性</translation>
</message>
<message>
<source>Changed the score of %1 in %2</source>
<translation>修改了 %2 中%1的分值</translation>
</message>
<message>
<source>Changes since the last snapshot are lost in a crash</source>
<translation>如果发生崩溃，上次快照之后的变更将丢失</translation>
</message>
<message>
<source>Changing TTLs</source>
<translation>正在修改 TTL</translation>
</message>
<message>
<source>Channel</source>
<translation>频道</translation>
</message>
<message>
<source>Channel to publish on</source>
<translation>要发布到的频道</translation>
</message>
<message>
<source>Channel to subscribe to</source>
<translation>要订阅的频道</translation>
</message>
<message>
<source>Check that OpenSSH's ssh is installed and gets there from a terminal.</source>
<translation>请确认已安装 OpenSSH 的 ssh，且能从终端连接到该主机。</translation>
</message>
<message>
<source>Check the SSH host, firewall and VPN.</source>
<translation>请检查 SSH 主机、防火墙和 VPN。</translation>
</message>
<message>
<source>Check the SSH port.</source>
<translation>请检查 SSH 端口。</translation>
</message>
<message>
<source>Check the SSH user, and the key, agent or password.</source>
<translation>请检查 SSH 用户，以及密钥、ssh-agent 或密码。</translation>
</message>
<message>
<source>Check the spelling of the SSH host.</source>
<translation>请检查 SSH 主机的拼写。</translation>
</message>
<message>
<source>Checking</source>
<translation>正在检查</translation>
</message>
<message>
<source>Checking the file, in KB</source>
<translation>正在检查文件（KB）</translation>
</message>
<message>
<source>Choose</source>
<translation>选择</translation>
</message>
<message>
<source>Choose %1 or %2.</source>
<translation>请选择 %1 或 %2。</translation>
</message>
<message>
<source>Choose %1, or an encoding such as GB18030.</source>
<translation>请选择 %1，或 GB18030 等编码。</translation>
</message>
<message>
<source>Choose Notifications…</source>
<translation>选择通知…</translation>
</message>
<message>
<source>Choose a .proto file or a descriptor set, and one of its messages.</source>
<translation>请选择 .proto 文件或描述符集，并选择其中一个消息。</translation>
</message>
<message>
<source>Choose a File</source>
<translation>选择文件</translation>
</message>
<message>
<source>Choose a Schema…</source>
<translation>选择 Schema…</translation>
</message>
<message>
<source>Choose a database, or type its number and press Enter</source>
<translation>选择数据库，或输入其编号后按 Enter</translation>
</message>
<message>
<source>Choose a file.</source>
<translation>请选择文件。</translation>
</message>
<message>
<source>Choose a proxy or SSH. To reach the SSH host through a proxy, use ProxyCommand in your SSH configuration.</source>
<translation>代理和 SSH 只能二选一。如需通过代理访问 SSH 主机，请在 SSH 配置中使用 ProxyCommand。</translation>
</message>
<message>
<source>Choose another view above.</source>
<translation>请在上方选择其他视图。</translation>
</message>
<message>
<source>Choose everysec, always or no.</source>
<translation>请选择 everysec、always 或 no。</translation>
</message>
<message>
<source>Choose string, hash, list, set, zset, stream, array or vectorset, or give a module's type as TYPE reports it.</source>
<translation>请选择 string、hash、list、set、zset、stream、array 或 vectorset，或按 TYPE 的返回值指定模块类型。</translation>
</message>
<message>
<source>Choose the file with the names.</source>
<translation>请选择包含键名的文件。</translation>
</message>
<message>
<source>Choose the file, with its folder.</source>
<translation>请选择文件，并指明所在文件夹。</translation>
</message>
<message>
<source>Choose…</source>
<translation>选择…</translation>
</message>
<message>
<source>Claim</source>
<translation>认领</translation>
</message>
<message>
<source>Claim Pending Entries</source>
<translation>认领待确认条目</translation>
</message>
<message>
<source>Claimed %1 in group %2 of %3</source>
<translation>认领了 %3 的消费者组 %2 中的 %1</translation>
</message>
<message>
<source>Claim…</source>
<translation>认领…</translation>
</message>
<message>
<source>Class of events</source>
<translation>事件类别</translation>
</message>
<message>
<source>Clean Up These Keys…</source>
<translation>清理这些键…</translation>
</message>
<message>
<source>Clean Up…</source>
<translation>清理…</translation>
</message>
<message>
<source>Clear</source>
<translation>清除</translation>
</message>
<message>
<source>Clear Console</source>
<translation>清空控制台</translation>
</message>
<message>
<source>Clear Feed</source>
<translation>清除动态</translation>
</message>
<message>
<source>Clear Filter</source>
<translation>清除筛选</translation>
</message>
<message>
<source>Clear Measurement</source>
<translation>清除测量结果</translation>
</message>
<message>
<source>Clear Recent Files</source>
<translation>清除最近的文件记录</translation>
</message>
<message>
<source>Clear it</source>
<translation>清除内容</translation>
</message>
<message>
<source>Click TTL or SIZE to sort.</source>
<translation>单击“TTL”或“大小”可排序。</translation>
</message>
<message>
<source>Click a tile to choose it, and double-click to zoom in.</source>
<translation>单击方块可选中，双击可放大。</translation>
</message>
<message>
<source>Click to measure the selected folder, or all that is shown, and sort by this column.</source>
<translation>单击可测量所选文件夹或当前显示的全部内容，并按此列排序。</translation>
</message>
<message>
<source>Client certificate</source>
<translation>客户端证书</translation>
</message>
<message>
<source>Client key</source>
<translation>客户端私钥</translation>
</message>
<message>
<source>Clients</source>
<translation>客户端</translation>
</message>
<message>
<source>Clients are at %1 of maxclients</source>
<translation>客户端数已达 maxclients 的 %1</translation>
</message>
<message>
<source>Clients rejected</source>
<translation>客户端被拒绝</translation>
</message>
<message>
<source>Close</source>
<translation>关闭</translation>
</message>
<message>
<source>Close (Esc)</source>
<translation>关闭（Esc）</translation>
</message>
<message>
<source>Close File</source>
<translation>关闭文件</translation>
</message>
<message>
<source>Close Tab</source>
<translation>关闭标签页</translation>
</message>
<message>
<source>Close to maxclients</source>
<translation>接近 maxclients</translation>
</message>
<message>
<source>Closed %1 with CLIENT KILL</source>
<translation>已用 CLIENT KILL 关闭 %1</translation>
</message>
<message>
<source>Closed %1.</source>
<translation>已关闭 %1。</translation>
</message>
<message>
<source>Cluster</source>
<translation>集群</translation>
</message>
<message>
<source>Cluster of %1</source>
<translation>%1 节点集群</translation>
</message>
<message>
<source>Cluster unhealthy</source>
<translation>集群异常</translation>
</message>
<message>
<source>Collapse All</source>
<translation>全部折叠</translation>
</message>
<message>
<source>Collections of at least</source>
<translation>集合类型达到</translation>
</message>
<message>
<source>Colour</source>
<translation>颜色</translation>
</message>
<message>
<source>Colour by reads</source>
<translation>按读取量着色</translation>
</message>
<message>
<source>Colour by type</source>
<translation>按类型着色</translation>
</message>
<message>
<source>Colours of the tiles</source>
<translation>方块颜色</translation>
</message>
<message>
<source>Columns that are not imported: %1.</source>
<translation>不导入的列：%1。</translation>
</message>
<message>
<source>Command</source>
<translation>命令</translation>
</message>
<message>
<source>Command Palette…</source>
<translation>命令面板…</translation>
</message>
<message>
<source>Command statistics</source>
<translation>命令统计</translation>
</message>
<message>
<source>Commands</source>
<translation>命令</translation>
</message>
<message>
<source>Commands that change nothing are passed over: %1.</source>
<translation>已跳过不更改数据的命令：%1。</translation>
</message>
<message>
<source>Commands that take over %1</source>
<translation>耗时超过 %1 的命令</translation>
</message>
<message>
<source>Commands that the embedded keyspace cannot run were skipped: %1, the first being %2. The keys that they name have the type “unreadable”.</source>
<translation>已跳过内置键空间无法执行的命令：共 %1 条，第一条是 %2。这些命令涉及的键，其类型为“unreadable”。</translation>
</message>
<message>
<source>Compare</source>
<translation>比较</translation>
</message>
<message>
<source>Compare Keys</source>
<translation>比较键</translation>
</message>
<message>
<source>Compare Keys with…</source>
<translation>与其他数据库比较键…</translation>
</message>
<message>
<source>Compare Two Keys</source>
<translation>比较两个键</translation>
</message>
<message>
<source>Compare Two Keys…</source>
<translation>比较两个键…</translation>
</message>
<message>
<source>Compare with a Saved Analysis</source>
<translation>与已保存的分析比较</translation>
</message>
<message>
<source>Compare with a Saved Analysis…</source>
<translation>与已保存的分析比较…</translation>
</message>
<message>
<source>Comparison</source>
<translation>比较</translation>
</message>
<message>
<source>Complete a command</source>
<translation>补全命令</translation>
</message>
<message>
<source>Compression</source>
<translation>压缩</translation>
</message>
<message>
<source>Compression and other layers</source>
<translation>压缩及其他封装层</translation>
</message>
<message>
<source>Config file</source>
<translation>配置文件</translation>
</message>
<message>
<source>Confirm</source>
<translation>确认</translation>
</message>
<message>
<source>Confirmed.</source>
<translation>已确认。</translation>
</message>
<message>
<source>Connect</source>
<translation>连接</translation>
</message>
<message>
<source>Connect to %1 to resume or undo it.</source>
<translation>连接到 %1 后可继续或撤销此操作。</translation>
</message>
<message>
<source>Connect to Redis</source>
<translation>连接到 Redis</translation>
</message>
<message>
<source>Connecting to %1…</source>
<translation>正在连接 %1…</translation>
</message>
<message>
<source>Connection</source>
<translation>连接</translation>
</message>
<message>
<source>Connection name</source>
<translation>连接名称</translation>
</message>
<message>
<source>Connections</source>
<translation>连接</translation>
</message>
<message>
<source>Connections (*.json *.ano *.zip *.yaml)</source>
<translation>连接 (*.json *.ano *.zip *.yaml)</translation>
</message>
<message>
<source>Connections (*.json)</source>
<translation>连接 (*.json)</translation>
</message>
<message>
<source>Connect…</source>
<translation>连接…</translation>
</message>
<message>
<source>Console</source>
<translation>控制台</translation>
</message>
<message>
<source>Console: %1</source>
<translation>控制台：%1</translation>
</message>
<message>
<source>Consumer</source>
<translation>消费者</translation>
</message>
<message>
<source>Contains</source>
<translation>包含</translation>
</message>
<message>
<source>Continue</source>
<translation>继续</translation>
</message>
<message>
<source>Continue Anyway</source>
<translation>仍然继续</translation>
</message>
<message>
<source>Copied %1 from database %2 to %3</source>
<translation>将 %1 从数据库 %2 复制到 %3</translation>
</message>
<message>
<source>Copied %1, decoded from %2.</source>
<translation>已复制 %1（从 %2 解码）。</translation>
</message>
<message>
<source>Copied %1.</source>
<translation>已复制 %1。</translation>
</message>
<message>
<source>Copied %1. It is not text, so other programs get it with \xNN escapes.</source>
<translation>已复制 %1。由于内容不是文本，其他程序得到的内容将带有 \xNN 转义。</translation>
</message>
<message>
<source>Copy</source>
<translation>复制</translation>
</message>
<message>
<source>Copy %1</source>
<translation>复制 %1</translation>
</message>
<message>
<source>Copy Diagnostics</source>
<translation>复制诊断信息</translation>
</message>
<message>
<source>Copy Field</source>
<translation>复制字段</translation>
</message>
<message>
<source>Copy ID</source>
<translation>复制 ID</translation>
</message>
<message>
<source>Copy Keys</source>
<translation>复制键</translation>
</message>
<message>
<source>Copy Keys to…</source>
<translation>复制键到…</translation>
</message>
<message>
<source>Copy Name</source>
<translation>复制键名</translation>
</message>
<message>
<source>Copy Path</source>
<translation>复制路径</translation>
</message>
<message>
<source>Copy Score</source>
<translation>复制分值</translation>
</message>
<message>
<source>Copy Value</source>
<translation>复制值</translation>
</message>
<message>
<source>Copy as redis-cli Command</source>
<translation>复制为 redis-cli 命令</translation>
</message>
<message>
<source>Copy keys to another source</source>
<translation>将键复制到另一个连接</translation>
</message>
<message>
<source>Copying %1</source>
<translation>正在复制 %1</translation>
</message>
<message>
<source>Could not be read: %1.</source>
<translation>无法读取：%1。</translation>
</message>
<message>
<source>Count each pattern's reads and writes in a short run of MONITOR</source>
<translation>短暂运行 MONITOR，统计各模式的读写次数</translation>
</message>
<message>
<source>Count: at most %1</source>
<translation>计数：最多 %1</translation>
</message>
<message>
<source>Counted by the server with no scan. It leaves out streams, arrays, vector sets and modules.</source>
<translation>由服务器统计，无需扫描。不包含 Stream、数组、向量集合和模块类型。</translation>
</message>
<message>
<source>Create</source>
<translation>创建</translation>
</message>
<message>
<source>Created %1</source>
<translation>创建了 %1</translation>
</message>
<message>
<source>Critical</source>
<translation>严重</translation>
</message>
<message>
<source>DAMAGED</source>
<translation>已损坏</translation>
</message>
<message>
<source>DATABASE</source>
<translation>数据库</translation>
</message>
<message>
<source>DATE</source>
<translation>日期</translation>
</message>
<message>
<source>DB</source>
<translation>数据库</translation>
</message>
<message>
<source>DEL blocks the server while it frees that, and has no undo.</source>
<translation>DEL 在释放它时会阻塞服务器，且无法撤销。</translation>
</message>
<message>
<source>DEL would block the server (lazyfree-lazy-user-del is off).</source>
<translation>DEL 会阻塞服务器（lazyfree-lazy-user-del 已关闭）。</translation>
</message>
<message>
<source>DEL would do the same here (lazyfree-lazy-user-del is on).</source>
<translation>在此使用 DEL 效果相同（lazyfree-lazy-user-del 已开启）。</translation>
</message>
<message>
<source>DENIED</source>
<translation>无权限</translation>
</message>
<message>
<source>DETAILS</source>
<translation>详情</translation>
</message>
<message>
<source>DIFFERENCE</source>
<translation>差异</translation>
</message>
<message>
<source>DNS</source>
<translation>DNS</translation>
</message>
<message>
<source>DONE</source>
<translation>已完成</translation>
</message>
<message>
<source>DOWN</source>
<translation>下线</translation>
</message>
<message>
<source>Dark</source>
<translation>深色</translation>
</message>
<message>
<source>Database</source>
<translation>数据库</translation>
</message>
<message>
<source>Database %1 is empty</source>
<translation>数据库 %1 为空</translation>
</message>
<message>
<source>Database %1. %2</source>
<translation>数据库 %1。%2</translation>
</message>
<message>
<source>Dates</source>
<translation>日期</translation>
</message>
<message>
<source>Day first: 01/02 is 1 February</source>
<translation>日在前：01/02 表示 2 月 1 日</translation>
</message>
<message>
<source>Decode with</source>
<translation>解码方式</translation>
</message>
<message>
<source>Decoder</source>
<translation>解码器</translation>
</message>
<message>
<source>Decoders</source>
<translation>解码器</translation>
</message>
<message>
<source>Decoders…</source>
<translation>解码器…</translation>
</message>
<message>
<source>Decoding…</source>
<translation>正在解码…</translation>
</message>
<message>
<source>Defragment while running, which costs some CPU</source>
<translation>运行时整理碎片（会占用一些 CPU）</translation>
</message>
<message>
<source>Defragment…</source>
<translation>整理碎片…</translation>
</message>
<message>
<source>Delete</source>
<translation>删除</translation>
</message>
<message>
<source>Delete %1</source>
<translation>删除 %1</translation>
</message>
<message>
<source>Delete %1 of %2 in database %3 of %4, as a trial?</source>
<translation>要在 %4 的数据库 %3 中试删 %2中的 %1 个吗？</translation>
</message>
<message>
<source>Delete All Filtered Keys…</source>
<translation>删除所有筛选出的键…</translation>
</message>
<message>
<source>Delete Key</source>
<translation>删除键</translation>
</message>
<message>
<source>Delete Keys</source>
<translation>删除键</translation>
</message>
<message>
<source>Delete Original…</source>
<translation>删除原键…</translation>
</message>
<message>
<source>Delete Safely…</source>
<translation>安全删除…</translation>
</message>
<message>
<source>Delete Saved Script…</source>
<translation>删除已保存的脚本…</translation>
</message>
<message>
<source>Delete keys, with a backup in the trash</source>
<translation>删除键，并备份到回收站</translation>
</message>
<message>
<source>Delete only a random</source>
<translation>仅随机删除</translation>
</message>
<message>
<source>Delete only a random share, such as 1%, and report whether clients still ask for those keys</source>
<translation>仅随机删除一部分（如 1%），并报告是否仍有访问</translation>
</message>
<message>
<source>Delete the Rest…</source>
<translation>删除其余键…</translation>
</message>
<message>
<source>Delete the Saved Script?</source>
<translation>删除已保存的脚本？</translation>
</message>
<message>
<source>Deleted %1</source>
<translation>已删除 %1</translation>
</message>
<message>
<source>Deleted “%1”.</source>
<translation>已删除“%1”。</translation>
</message>
<message>
<source>Delete…</source>
<translation>删除…</translation>
</message>
<message>
<source>Deleting</source>
<translation>正在删除</translation>
</message>
<message>
<source>Deletions, renames and changes of TTL</source>
<translation>删除、重命名和 TTL 更改</translation>
</message>
<message>
<source>Detect automatically</source>
<translation>自动检测</translation>
</message>
<message>
<source>Differences</source>
<translation>差异</translation>
</message>
<message>
<source>Discard</source>
<translation>放弃</translation>
</message>
<message>
<source>Discard Mine</source>
<translation>放弃我的版本</translation>
</message>
<message>
<source>Discard the Script?</source>
<translation>放弃脚本？</translation>
</message>
<message>
<source>Disconnect</source>
<translation>断开连接</translation>
</message>
<message>
<source>Dismiss</source>
<translation>关闭</translation>
</message>
<message>
<source>Do Not Run</source>
<translation>不运行</translation>
</message>
<message>
<source>Do it; without this, only preview</source>
<translation>实际执行；不加此选项则仅预览</translation>
</message>
<message>
<source>Do not verify the server's certificate</source>
<translation>不验证服务器证书</translation>
</message>
<message>
<source>Do the rest of an interrupted operation</source>
<translation>完成被中断操作的剩余部分</translation>
</message>
<message>
<source>Done</source>
<translation>完成</translation>
</message>
<message>
<source>Drag across a chart to zoom in, and to list only what happened then.</source>
<translation>在图表上拖动可放大，并只列出该时段内的事件。</translation>
</message>
<message>
<source>Duplicate</source>
<translation>创建副本</translation>
</message>
<message>
<source>Duplicate Key</source>
<translation>创建键的副本</translation>
</message>
<message>
<source>Duplicated %1 as %2</source>
<translation>创建了 %1 的副本 %2</translation>
</message>
<message>
<source>Duplicate…</source>
<translation>创建副本…</translation>
</message>
<message>
<source>Duration</source>
<translation>时长</translation>
</message>
<message>
<source>ELEMENT</source>
<translation>元素</translation>
</message>
<message>
<source>ERRORS</source>
<translation>错误数</translation>
</message>
<message>
<source>EVENT</source>
<translation>事件</translation>
</message>
<message>
<source>EVENTS</source>
<translation>事件</translation>
</message>
<message>
<source>EVICTION</source>
<translation>淘汰</translation>
</message>
<message>
<source>EXPIRES</source>
<translation>过期时间</translation>
</message>
<message>
<source>EXPIRES IN</source>
<translation>剩余时间</translation>
</message>
<message>
<source>EXPIRY</source>
<translation>过期时间</translation>
</message>
<message>
<source>EXTRA</source>
<translation>多余</translation>
</message>
<message>
<source>Each byte takes two hex digits.</source>
<translation>每个字节需要两位十六进制数字。</translation>
</message>
<message>
<source>Each connection</source>
<translation>逐个连接</translation>
</message>
<message>
<source>Each expires %1 from now.</source>
<translation>每个键将在 %1 后过期。</translation>
</message>
<message>
<source>Each expires between %1 and %2 from now.</source>
<translation>每个键将在 %1 至 %2 后过期。</translation>
</message>
<message>
<source>Each item of “value” must be a pair.</source>
<translation>“value”的每一项都必须是一对值。</translation>
</message>
<message>
<source>Each keeps %1 at its end.</source>
<translation>每个键保留末尾的 %1。</translation>
</message>
<message>
<source>Each key is on this computer's disk before it is touched. The trash keeps up to %1 for %2.</source>
<translation>每个键在改动前都会先保存到本机磁盘。回收站最多保存 %1，保留 %2。</translation>
</message>
<message>
<source>Each key keeps its first %1. Streams keep their newest.</source>
<translation>每个键保留开头的 %1；Stream 则保留最新的条目。</translation>
</message>
<message>
<source>Edit</source>
<translation>编辑</translation>
</message>
<message>
<source>Edit Connection</source>
<translation>编辑连接</translation>
</message>
<message>
<source>Edit Connection…</source>
<translation>编辑连接…</translation>
</message>
<message>
<source>Edit This Part</source>
<translation>编辑此部分</translation>
</message>
<message>
<source>Edited %1</source>
<translation>已编辑 %1</translation>
</message>
<message>
<source>Editing</source>
<translation>正在编辑</translation>
</message>
<message>
<source>Edit…</source>
<translation>编辑…</translation>
</message>
<message>
<source>Element</source>
<translation>元素</translation>
</message>
<message>
<source>Elements</source>
<translation>元素</translation>
</message>
<message>
<source>Embedded</source>
<translation>内置键空间</translation>
</message>
<message>
<source>Emptied piece by piece, as you chose, so that its memory comes back gradually.</source>
<translation>按你的选择分批清空，以逐步释放其内存。</translation>
</message>
<message>
<source>Emptied piece by piece, because UNLINK is not available here and DEL would block the server.</source>
<translation>分批清空，因为此处无法使用 UNLINK，而 DEL 会阻塞服务器。</translation>
</message>
<message>
<source>Empty</source>
<translation>空</translation>
</message>
<message>
<source>Empty Database…</source>
<translation>清空数据库…</translation>
</message>
<message>
<source>Empty big collections piece by piece instead of UNLINK</source>
<translation>分批清空集合类型的大 Key，而不使用 UNLINK</translation>
</message>
<message>
<source>Emptying %1</source>
<translation>正在清空 %1</translation>
</message>
<message>
<source>Encoding</source>
<translation>编码</translation>
</message>
<message>
<source>Ends in .rdb, .jsonl, .resp or .csv, and then .gz or .zst if it is to be compressed; - for standard output</source>
<translation>以 .rdb、.jsonl、.resp 或 .csv 结尾，如需压缩再加上 .gz 或 .zst；- 表示标准输出</translation>
</message>
<message>
<source>Enter a TTL, such as 2h.</source>
<translation>请输入 TTL，如 2h。</translation>
</message>
<message>
<source>Enter a key name or a pattern.</source>
<translation>请输入键名或模式。</translation>
</message>
<message>
<source>Enter a name to save the connection</source>
<translation>输入名称以保存连接</translation>
</message>
<message>
<source>Enter a prefix or a pattern.</source>
<translation>请输入前缀或模式。</translation>
</message>
<message>
<source>Entries</source>
<translation>条目</translation>
</message>
<message>
<source>Entries that were added with IDMPAUTO, whose ids the streams no longer remember: %1.</source>
<translation>通过 IDMPAUTO 添加、但 Stream 已不再记得其 ID 的条目：%1。</translation>
</message>
<message>
<source>Erase</source>
<translation>清除</translation>
</message>
<message>
<source>Erase History…</source>
<translation>清除历史记录…</translation>
</message>
<message>
<source>Erase all of this server's history</source>
<translation>清除此服务器的全部历史记录</translation>
</message>
<message>
<source>Erase an operation's backup</source>
<translation>彻底删除某次操作的备份</translation>
</message>
<message>
<source>Erase the History?</source>
<translation>清除历史记录？</translation>
</message>
<message>
<source>Escape Non-ASCII Replies</source>
<translation>转义响应中的非 ASCII 内容</translation>
</message>
<message>
<source>Escapes (%1): while they are on, \xNN stands for the byte NN. Else all text is taken as it is.</source>
<translation>转义（%1）：开启时，\xNN 表示字节 NN；否则所有文本均按原样处理。</translation>
</message>
<message>
<source>Escapes (\xNN)</source>
<translation>转义（\xNN）</translation>
</message>
<message>
<source>Escapes: \xNN stands for a byte</source>
<translation>转义：\xNN 表示一个字节</translation>
</message>
<message>
<source>Estimate from a sample of 10,000 keys</source>
<translation>根据 10,000 个键的样本估算</translation>
</message>
<message>
<source>Events</source>
<translation>事件</translation>
</message>
<message>
<source>Every change that Keyscope makes is logged here, and stays when the trash is purged.</source>
<translation>Keyscope 所做的每项更改都会记录在这里，即使清空回收站也会保留。</translation>
</message>
<message>
<source>Every key, as of %1.</source>
<translation>全部键，截至 %1。</translation>
</message>
<message>
<source>Every name under “%1” counts, whatever the other columns say.</source>
<translation>“%1”列中的每个键名都会被选中，与其他列的内容无关。</translation>
</message>
<message>
<source>Evicted</source>
<translation>已淘汰</translation>
</message>
<message>
<source>Evicted %1 in %2.</source>
<translation>在 %2 内淘汰了 %1。</translation>
</message>
<message>
<source>Existing keys</source>
<translation>已存在的键</translation>
</message>
<message>
<source>Expand All</source>
<translation>全部展开</translation>
</message>
<message>
<source>Expire in</source>
<translation>过期时间</translation>
</message>
<message>
<source>Expired</source>
<translation>已过期</translation>
</message>
<message>
<source>Expired keys</source>
<translation>已过期的键</translation>
</message>
<message>
<source>Expires</source>
<translation>过期时间</translation>
</message>
<message>
<source>Expires in</source>
<translation>剩余时间</translation>
</message>
<message>
<source>Expiry</source>
<translation>过期时间</translation>
</message>
<message>
<source>Expiry date</source>
<translation>过期时间</translation>
</message>
<message>
<source>Expiry in a dump</source>
<translation>转储中的过期时间</translation>
</message>
<message>
<source>Export</source>
<translation>导出</translation>
</message>
<message>
<source>Export Analysis as CSV…</source>
<translation>将分析导出为 CSV…</translation>
</message>
<message>
<source>Export Analysis as HTML…</source>
<translation>将分析导出为 HTML…</translation>
</message>
<message>
<source>Export Connections (Without Secrets)</source>
<translation>导出连接（不含机密信息）</translation>
</message>
<message>
<source>Export Connections…</source>
<translation>导出连接…</translation>
</message>
<message>
<source>Export Feed…</source>
<translation>导出动态…</translation>
</message>
<message>
<source>Export Keys</source>
<translation>导出键</translation>
</message>
<message>
<source>Export Keys…</source>
<translation>导出键…</translation>
</message>
<message>
<source>Export the Feed</source>
<translation>导出动态</translation>
</message>
<message>
<source>Exported %1 (%2)</source>
<translation>已导出 %1（%2）</translation>
</message>
<message>
<source>Exported %1 to %2 (%3).</source>
<translation>已将 %1导出到 %2（%3）。</translation>
</message>
<message>
<source>Extend</source>
<translation>续期</translation>
</message>
<message>
<source>Extend Across Servers</source>
<translation>跨服务器续期</translation>
</message>
<message>
<source>Extend Lock…</source>
<translation>续期锁…</translation>
</message>
<message>
<source>Extend the Lock</source>
<translation>为锁续期</translation>
</message>
<message>
<source>Extend the selection</source>
<translation>扩展选择范围</translation>
</message>
<message>
<source>FAILED</source>
<translation>失败</translation>
</message>
<message>
<source>FAILOVER</source>
<translation>故障转移</translation>
</message>
<message>
<source>FIELD</source>
<translation>字段</translation>
</message>
<message>
<source>FIELDS</source>
<translation>字段</translation>
</message>
<message>
<source>FILTERS</source>
<translation>筛选条件</translation>
</message>
<message>
<source>FLUSHALL deletes every key in every database, with no undo. The wizard empties one database.</source>
<translation>FLUSHALL 会删除所有数据库中的所有键，且无法撤销。向导只清空一个数据库。</translation>
</message>
<message>
<source>FLUSHDB deletes every key in the database, with no undo.</source>
<translation>FLUSHDB 会删除数据库中的所有键，且无法撤销。</translation>
</message>
<message>
<source>FRAGMENTATION</source>
<translation>内存碎片</translation>
</message>
<message>
<source>FREE BIG VALUES IN THE BACKGROUND</source>
<translation>在后台释放较大的值</translation>
</message>
<message>
<source>Fast: 25 ms per batch</source>
<translation>快速：每批 25 ms</translation>
</message>
<message>
<source>Favourite</source>
<translation>收藏</translation>
</message>
<message>
<source>Favourites</source>
<translation>收藏夹</translation>
</message>
<message>
<source>Feed</source>
<translation>动态</translation>
</message>
<message>
<source>Fetch all of it, to decode it or to change its length</source>
<translation>获取完整的值，以便解码或更改其长度</translation>
</message>
<message>
<source>Field</source>
<translation>字段</translation>
</message>
<message>
<source>Fields</source>
<translation>字段</translation>
</message>
<message>
<source>File</source>
<translation>文件</translation>
</message>
<message>
<source>File format</source>
<translation>文件格式</translation>
</message>
<message>
<source>File's databases</source>
<translation>文件中的数据库</translation>
</message>
<message>
<source>Filter</source>
<translation>筛选</translation>
</message>
<message>
<source>Filter by key</source>
<translation>按键名筛选</translation>
</message>
<message>
<source>Filter by key: some text, or a glob</source>
<translation>按键名筛选：文本或通配符</translation>
</message>
<message>
<source>Filter by name</source>
<translation>按键名筛选</translation>
</message>
<message>
<source>Filter by name (%1)</source>
<translation>按键名筛选（%1）</translation>
</message>
<message>
<source>Filter by some text or a glob, such as session:*</source>
<translation>按文本或通配符筛选，如 session:*</translation>
</message>
<message>
<source>Filtering: %1 of %2</source>
<translation>正在筛选：%1 / %2</translation>
</message>
<message>
<source>Find</source>
<translation>查找</translation>
</message>
<message>
<source>Find Hot Keys</source>
<translation>查找热 Key</translation>
</message>
<message>
<source>Find Keys by Value</source>
<translation>按值查找键</translation>
</message>
<message>
<source>Find Keys by Value…</source>
<translation>按值查找键…</translation>
</message>
<message>
<source>Find Locks</source>
<translation>查找锁</translation>
</message>
<message>
<source>Find Similar</source>
<translation>查找相似项</translation>
</message>
<message>
<source>Find in Value</source>
<translation>在值中查找</translation>
</message>
<message>
<source>Find in the value</source>
<translation>在值中查找</translation>
</message>
<message>
<source>Find what takes the memory, and what is wrong</source>
<translation>分析内存占用并查找问题</translation>
</message>
<message>
<source>Findings</source>
<translation>问题</translation>
</message>
<message>
<source>Findings about the server are left out. %1</source>
<translation>已略去与服务器有关的问题。%1</translation>
</message>
<message>
<source>First key</source>
<translation>第一个键</translation>
</message>
<message>
<source>First row is a header</source>
<translation>首行为表头</translation>
</message>
<message>
<source>Flat List</source>
<translation>平铺列表</translation>
</message>
<message>
<source>Float32 vector</source>
<translation>Float32 向量</translation>
</message>
<message>
<source>Flushes and bursts of deletions</source>
<translation>清空与集中删除</translation>
</message>
<message>
<source>Flushes and mass deletions in this AOF</source>
<translation>此 AOF 中的清空与大量删除操作</translation>
</message>
<message>
<source>Fold All</source>
<translation>全部折叠</translation>
</message>
<message>
<source>Follow</source>
<translation>跟随</translation>
</message>
<message>
<source>Follow Changes Live</source>
<translation>实时跟踪更改</translation>
</message>
<message>
<source>Follow Feed</source>
<translation>跟随最新动态</translation>
</message>
<message>
<source>Font size</source>
<translation>字号</translation>
</message>
<message>
<source>For %1, also on the command line.</source>
<translation>应用于 %1，在命令行中同样生效。</translation>
</message>
<message>
<source>For %1, until it restarts.</source>
<translation>应用于 %1，重启后失效。</translation>
</message>
<message>
<source>For %1, until it restarts. In a cluster the limit is that of each master.</source>
<translation>应用于 %1，重启后失效。在集群中，此上限指每个主节点的上限。</translation>
</message>
<message>
<source>For all masters, latency and CPU are those of the worst, and the rest are sums</source>
<translation>查看所有主节点时，延迟和 CPU 取最差节点的值，其余指标为总和</translation>
</message>
<message>
<source>For cloud logins whose password is a token that expires. Keyscope runs this command, and uses what it prints in place of the password.</source>
<translation>适用于以会过期的令牌作为密码的云服务登录。Keyscope 会运行此命令，并将其输出用作密码。</translation>
</message>
<message>
<source>For commands renamed on the server (rename-command). One per line.</source>
<translation>适用于在服务器上被重命名的命令（rename-command）。每行一条。</translation>
</message>
<message>
<source>For each server, up to</source>
<translation>每台服务器最多</translation>
</message>
<message>
<source>For keys that cannot be backed up, add --no-backup. There is no undo then.</source>
<translation>对于无法备份的键，请加上 --no-backup。这样将无法撤销。</translation>
</message>
<message>
<source>For nodes that announce an address this computer cannot reach. One per line.</source>
<translation>适用于所通告的地址无法从本机访问的节点。每行一条。</translation>
</message>
<message>
<source>For the keys as they were before one of these, use a SOURCE such as "%1?before=%2".</source>
<translation>如需获取其中某次操作之前的键，请使用形如 "%1?before=%2" 的 SOURCE。</translation>
</message>
<message>
<source>Format</source>
<translation>格式</translation>
</message>
<message>
<source>Found “%1” in %2 of %3.</source>
<translation>已搜索 %3，其中 %2 个包含“%1”。</translation>
</message>
<message>
<source>Fragmentation is %1</source>
<translation>内存碎片率为 %1</translation>
</message>
<message>
<source>From %1</source>
<translation>来自 %1</translation>
</message>
<message>
<source>From %1 to %2</source>
<translation>从 %1 到 %2</translation>
</message>
<message>
<source>From %1. Passwords and private keys go to the system's keychain.</source>
<translation>来自 %1。密码和私钥将存入系统钥匙串。</translation>
</message>
<message>
<source>From COMMANDLOG</source>
<translation>来自 COMMANDLOG</translation>
</message>
<message>
<source>From HOTKEYS, over %1 and all databases: the time of each key's commands.</source>
<translation>数据来自 HOTKEYS，时长 %1，涵盖所有数据库：各键的命令耗时。</translation>
</message>
<message>
<source>From ID</source>
<translation>起始 ID</translation>
</message>
<message>
<source>From Keyscope, Redis Insight, Another Redis Desktop Manager, Tiny RDM, RESP.app or Zedis</source>
<translation>从 Keyscope、Redis Insight、Another Redis Desktop Manager、Tiny RDM、RESP.app 或 Zedis 导入</translation>
</message>
<message>
<source>From OBJECT FREQ of every key. The counter is logarithmic: by default 18 is about a thousand recent uses, and 255 a million.</source>
<translation>数据来自每个键的 OBJECT FREQ。该计数器按对数增长：默认情况下，18 约为近期访问一千次，255 约为一百万次。</translation>
</message>
<message>
<source>From a MONITOR sample of %1. Uses of keys in it: %2.</source>
<translation>数据来自时长 %1 的 MONITOR 采样。其中的键访问次数：%2。</translation>
</message>
<message>
<source>From index</source>
<translation>起始索引</translation>
</message>
<message>
<source>From rank</source>
<translation>起始排名</translation>
</message>
<message>
<source>From the analysis of %1. %2</source>
<translation>来自 %1 的分析。%2</translation>
</message>
<message>
<source>Function libraries not shown: %1.</source>
<translation>未显示的函数库：%1。</translation>
</message>
<message>
<source>GAP</source>
<translation>中断</translation>
</message>
<message>
<source>GROUP</source>
<translation>消费者组</translation>
</message>
<message>
<source>GROWTH</source>
<translation>增长</translation>
</message>
<message>
<source>Generic</source>
<translation>通用</translation>
</message>
<message>
<source>Gentle: 1 ms of server time per batch, with rests</source>
<translation>温和：每批占用服务器 1 ms，批次间有停顿</translation>
</message>
<message>
<source>Give --in DURATION or --persist.</source>
<translation>请指定 --in DURATION 或 --persist。</translation>
</message>
<message>
<source>Give at most one SOURCE.</source>
<translation>最多只能指定一个 SOURCE。</translation>
</message>
<message>
<source>Give it a name that no other script has.</source>
<translation>请输入一个与其他脚本不重复的名称。</translation>
</message>
<message>
<source>Give the CA as one file, with --cacert.</source>
<translation>请用 --cacert 以单个文件的形式指定 CA。</translation>
</message>
<message>
<source>Give the proxy's host and port, such as localhost:1080.</source>
<translation>请填写代理的主机和端口，如 localhost:1080。</translation>
</message>
<message>
<source>Glob</source>
<translation>通配符</translation>
</message>
<message>
<source>Go</source>
<translation>转到</translation>
</message>
<message>
<source>Go back to the tree</source>
<translation>返回键树</translation>
</message>
<message>
<source>Go into the value</source>
<translation>进入值区域</translation>
</message>
<message>
<source>Go on all the same?</source>
<translation>仍要继续吗？</translation>
</message>
<message>
<source>Go through socks5://[user@]host[:port] or http://[user@]host[:port]</source>
<translation>经由 socks5://[user@]host[:port] 或 http://[user@]host[:port] 连接</translation>
</message>
<message>
<source>Go through this SSH alias or [user@]host[:port]</source>
<translation>经由此 SSH 别名或 [user@]host[:port] 连接</translation>
</message>
<message>
<source>Go to Connection</source>
<translation>转到连接</translation>
</message>
<message>
<source>Go to Database…</source>
<translation>转到数据库…</translation>
</message>
<message>
<source>Go to Key</source>
<translation>转到键</translation>
</message>
<message>
<source>Go to Key…</source>
<translation>转到键…</translation>
</message>
<message>
<source>Go to the key with this name</source>
<translation>转到此名称的键</translation>
</message>
<message>
<source>Green</source>
<translation>绿色</translation>
</message>
<message>
<source>Greyed-out events are already on. A live key tree needs all except new keys and reads. When you disconnect, Keyscope offers to restore the setting.</source>
<translation>灰显的事件已开启。实时键树需要除新建键和读取之外的所有事件。断开连接时，Keyscope 会询问是否恢复此设置。</translation>
</message>
<message>
<source>Group</source>
<translation>分组</translation>
</message>
<message>
<source>Group the clients</source>
<translation>客户端分组方式</translation>
</message>
<message>
<source>Groups</source>
<translation>消费者组</translation>
</message>
<message>
<source>Growth</source>
<translation>增长</translation>
</message>
<message>
<source>Guess, and say what was guessed</source>
<translation>自动推测，并告知推测结果</translation>
</message>
<message>
<source>HOLDER</source>
<translation>持有者</translation>
</message>
<message>
<source>HOT</source>
<translation>热 Key</translation>
</message>
<message>
<source>HOW TO READ</source>
<translation>读取方式</translation>
</message>
<message>
<source>HOW TO WRITE</source>
<translation>写入方式</translation>
</message>
<message>
<source>Has a TTL</source>
<translation>有 TTL</translation>
</message>
<message>
<source>Hash</source>
<translation>哈希</translation>
</message>
<message>
<source>Hash field</source>
<translation>哈希字段</translation>
</message>
<message>
<source>Hash fields are without their own expiry, which Redis 7.0's format cannot hold. JSON Lines keeps it.</source>
<translation>哈希字段不含各自的过期时间，因为 Redis 7.0 的格式无法保存。JSON Lines 可以保留。</translation>
</message>
<message>
<source>Hashes</source>
<translation>哈希</translation>
</message>
<message>
<source>Have the server name each key that changes (CLIENT TRACKING). That adds about a microsecond to each write.</source>
<translation>让服务器报告每个发生更改的键（CLIENT TRACKING）。每次写入的耗时会因此增加约 1 微秒。</translation>
</message>
<message>
<source>Held on %1 of %2, quorum %3. Valid for %4, after clock drift.</source>
<translation>已在 %2 台服务器中的 %1 台上持有，法定票数为 %3。扣除时钟漂移后，有效期为 %4。</translation>
</message>
<message>
<source>Here \xNN stands for a byte that is not visible text.</source>
<translation>此处的 \xNN 表示一个无法显示为文本的字节。</translation>
</message>
<message>
<source>Hex</source>
<translation>十六进制</translation>
</message>
<message>
<source>Hide</source>
<translation>隐藏</translation>
</message>
<message>
<source>High latency</source>
<translation>延迟过高</translation>
</message>
<message>
<source>Highest First</source>
<translation>最高在前</translation>
</message>
<message>
<source>History</source>
<translation>历史记录</translation>
</message>
<message>
<source>Hit rate</source>
<translation>命中率</translation>
</message>
<message>
<source>Hold</source>
<translation>持有锁</translation>
</message>
<message>
<source>Host</source>
<translation>主机</translation>
</message>
<message>
<source>Host and port</source>
<translation>主机和端口</translation>
</message>
<message>
<source>Hot Keys</source>
<translation>热 Key</translation>
</message>
<message>
<source>Hot keys</source>
<translation>热 Key</translation>
</message>
<message>
<source>Hot keys: %1</source>
<translation>热 Key：%1</translation>
</message>
<message>
<source>How a table writes dates such as 01/02/2030</source>
<translation>表格中 01/02/2030 这类日期的书写顺序</translation>
</message>
<message>
<source>How far back, such as 10m; 1h unless given</source>
<translation>查看最近多长时间，如 10m；默认为 1h</translation>
</message>
<message>
<source>How long the server takes to answer</source>
<translation>服务器的响应时间</translation>
</message>
<message>
<source>How long to watch after a trial; 60s unless given</source>
<translation>试删后的观察时长；默认为 60s</translation>
</message>
<message>
<source>How much memory is in use is not known, so this may evict keys.</source>
<translation>无法得知当前的内存用量，因此此操作可能导致键被淘汰。</translation>
</message>
<message>
<source>How much of the server's time each batch may take</source>
<translation>每批操作可占用多少服务器时间</translation>
</message>
<message>
<source>How often the log is synced to the disk</source>
<translation>日志同步到磁盘的频率</translation>
</message>
<message>
<source>How to match</source>
<translation>匹配方式</translation>
</message>
<message>
<source>How to run</source>
<translation>运行方式</translation>
</message>
<message>
<source>How to show scores</source>
<translation>分值的显示方式</translation>
</message>
<message>
<source>ID</source>
<translation>ID</translation>
</message>
<message>
<source>IDLE</source>
<translation>空闲时间</translation>
</message>
<message>
<source>IN USE</source>
<translation>使用中</translation>
</message>
<message>
<source>INDEX</source>
<translation>索引</translation>
</message>
<message>
<source>INFO</source>
<translation>INFO</translation>
</message>
<message>
<source>INTERRUPTED</source>
<translation>已中断</translation>
</message>
<message>
<source>Idle for at least</source>
<translation>至少空闲</translation>
</message>
<message>
<source>Idle time</source>
<translation>空闲时间</translation>
</message>
<message>
<source>Idle times are estimated from %1.</source>
<translation>空闲时间根据 %1估算。</translation>
</message>
<message>
<source>If a command was renamed, give its alias under Mapping when you connect.</source>
<translation>如果命令已被重命名，请在连接时到“映射”中填写其别名。</translation>
</message>
<message>
<source>If it has changed hands since, it is left alone.</source>
<translation>如果此后持有者已变更，则不作改动。</translation>
</message>
<message>
<source>If it is the server that you mean, name it with --to SOURCE.</source>
<translation>如果确实是这台服务器，请用 --to SOURCE 指定。</translation>
</message>
<message>
<source>If its holder dies, nobody gets this lock again.</source>
<translation>如果持有者崩溃，将再也无人能获取此锁。</translation>
</message>
<message>
<source>If you enter a master name, the Server tab takes a sentinel's host and port, and the master's user and password.</source>
<translation>如果填写了主节点名称，请在“服务器”标签页中填写哨兵的主机和端口，以及主节点的用户名和密码。</translation>
</message>
<message>
<source>If you replace it, it goes to the trash.</source>
<translation>如果替换，原有的键将移入回收站。</translation>
</message>
<message>
<source>Image</source>
<translation>图片</translation>
</message>
<message>
<source>Import</source>
<translation>导入</translation>
</message>
<message>
<source>Import %1</source>
<translation>导入 %1</translation>
</message>
<message>
<source>Import %1 as</source>
<translation>将 %1 导入为</translation>
</message>
<message>
<source>Import Connections</source>
<translation>导入连接</translation>
</message>
<message>
<source>Import Connections…</source>
<translation>导入连接…</translation>
</message>
<message>
<source>Import Keys</source>
<translation>导入键</translation>
</message>
<message>
<source>Import Keys…</source>
<translation>导入键…</translation>
</message>
<message>
<source>Import a last row that sums the others as a key too</source>
<translation>将末尾的合计行也作为键导入</translation>
</message>
<message>
<source>Import or export saved connections</source>
<translation>导入或导出已保存的连接</translation>
</message>
<message>
<source>Imported %1 from %2.</source>
<translation>已从 %2 导入 %1。</translation>
</message>
<message>
<source>Imported %1.</source>
<translation>已导入 %1。</translation>
</message>
<message>
<source>In %1</source>
<translation>位于 %1</translation>
</message>
<message>
<source>In Values</source>
<translation>也搜索值</translation>
</message>
<message>
<source>In a chart</source>
<translation>图表中</translation>
</message>
<message>
<source>In a file, this type is shown up to %1. Export the key, or copy it to a server.</source>
<translation>文件中此类型的值最多显示到 %1。请导出该键，或将其复制到服务器。</translation>
</message>
<message>
<source>In a name or value</source>
<translation>名称或值中</translation>
</message>
<message>
<source>In a table</source>
<translation>表格中</translation>
</message>
<message>
<source>In a table that Keyscope did not write, \xNN is taken as those four characters: in %1.</source>
<translation>在非 Keyscope 生成的表格中，\xNN 按这四个字符原样处理：涉及 %1。</translation>
</message>
<message>
<source>In a value</source>
<translation>值中</translation>
</message>
<message>
<source>In a vector set that was made with REDUCE, only attributes can be edited: an undo could not put a vector back.</source>
<translation>在使用 REDUCE 创建的向量集合中只能编辑属性：撤销时无法还原向量。</translation>
</message>
<message>
<source>In database %1. </source>
<translation>位于数据库 %1。</translation>
</message>
<message>
<source>In database %1. You get a desktop notification for the first event at once, and a summary of the rest.</source>
<translation>位于数据库 %1。第一个事件会立即发送桌面通知，其余事件则汇总通知。</translation>
</message>
<message>
<source>In place of the extension; jsonl for standard output</source>
<translation>指定格式，不按扩展名判断；标准输出默认为 jsonl</translation>
</message>
<message>
<source>In place of what is detected: %1, or an encoding such as GB18030</source>
<translation>用于代替自动检测的结果：%1，或 GB18030 等编码</translation>
</message>
<message>
<source>In place of what the content suggests</source>
<translation>指定格式，不按内容判断</translation>
</message>
<message>
<source>In place of ~/.ssh/config</source>
<translation>用于代替 ~/.ssh/config</translation>
</message>
<message>
<source>In the backup of %1</source>
<translation>备份说明：%1</translation>
</message>
<message>
<source>In the certificate's file</source>
<translation>包含在证书文件中</translation>
</message>
<message>
<source>In the console</source>
<translation>控制台中</translation>
</message>
<message>
<source>In the filter</source>
<translation>筛选框中</translation>
</message>
<message>
<source>In the tree</source>
<translation>键树中</translation>
</message>
<message>
<source>In total, %1 could not be searched.</source>
<translation>此类情况共涉及 %1。</translation>
</message>
<message>
<source>In “%1” the day or the month may come first. Say which.</source>
<translation>“%1”可能是日在前，也可能是月在前。请指定是哪一种。</translation>
</message>
<message>
<source>Index</source>
<translation>索引</translation>
</message>
<message>
<source>Internal error: %1</source>
<translation>内部错误：%1</translation>
</message>
<message>
<source>Into %1</source>
<translation>导入到 %1</translation>
</message>
<message>
<source>Into %1, database %2</source>
<translation>恢复到 %1，数据库 %2</translation>
</message>
<message>
<source>Into database</source>
<translation>目标数据库</translation>
</message>
<message>
<source>It can run for %1 at most.</source>
<translation>最长可运行 %1。</translation>
</message>
<message>
<source>It cannot be read as %1. %2</source>
<translation>无法按 %1 读取。%2</translation>
</message>
<message>
<source>It cannot be read this way</source>
<translation>无法以此方式读取</translation>
</message>
<message>
<source>It changed while it was being split, so no part was made.</source>
<translation>它在拆分期间发生了变化，因此未生成任何部分。</translation>
</message>
<message>
<source>It changed while it was being trimmed.</source>
<translation>它在裁剪期间发生了变化。</translation>
</message>
<message>
<source>It could not be backed up. %1</source>
<translation>无法备份。%1</translation>
</message>
<message>
<source>It could not be given its name, because it kept changing or its slot is being moved.</source>
<translation>无法为其设置键名，因为它不断变化，或其所在的槽正在迁移。</translation>
</message>
<message>
<source>It could not be renamed for a safe copy. %1</source>
<translation>无法将其重命名以进行安全复制。%1</translation>
</message>
<message>
<source>It does not answer</source>
<translation>无响应</translation>
</message>
<message>
<source>It does not begin with “%1”.</source>
<translation>它不是以“%1”开头。</translation>
</message>
<message>
<source>It does not fit the earlier rows of this key, which is a %1.</source>
<translation>它与此键之前的行不符，此键的类型为 %1。</translation>
</message>
<message>
<source>It does not start as a PNG, JPEG, GIF, BMP or WebP does.</source>
<translation>其开头不符合 PNG、JPEG、GIF、BMP 或 WebP 格式。</translation>
</message>
<message>
<source>It does not start with a prefix of Magento.</source>
<translation>它不是以 Magento 的前缀开头。</translation>
</message>
<message>
<source>It ends before the column “value”.</source>
<translation>它在“value”列之前就结束了。</translation>
</message>
<message>
<source>It ends too early.</source>
<translation>数据提前结束。</translation>
</message>
<message>
<source>It expands further than Keyscope lets a compressed file do. Unpack it before you import it.</source>
<translation>其解压后的膨胀程度超出了 Keyscope 对压缩文件的限制。请先解压再导入。</translation>
</message>
<message>
<source>It expired during the undo. Undo again to bring it back.</source>
<translation>它在撤销期间过期了。再次撤销即可恢复。</translation>
</message>
<message>
<source>It expires on %1 at %2, in %3.</source>
<translation>将于 %1 %2 过期，即 %3 之后。</translation>
</message>
<message>
<source>It fills up as fast as it is emptied.</source>
<translation>它被写入的速度与清空的速度一样快。</translation>
</message>
<message>
<source>It gets the stored bytes on standard input, and prints what to show. It runs without a shell, for 10 seconds at most.</source>
<translation>该命令从标准输入接收存储的字节，并输出要显示的内容。它不经过 shell 运行，最长运行 10 秒。</translation>
</message>
<message>
<source>It has %1, where the average is %2. The largest slot is %3, with %4 in %5. Split big keys, use finer hash tags, or move slots.</source>
<translation>该节点有 %1，而平均值为 %2。最大的槽是 %3，有 %5，共 %4。请拆分大 Key、使用粒度更细的哈希标签，或迁移槽。</translation>
</message>
<message>
<source>It has an array or an object where Redis can hold only text.</source>
<translation>它在 Redis 只能存储文本的位置使用了数组或对象。</translation>
</message>
<message>
<source>It has another type now.</source>
<translation>它现在已是另一种类型。</translation>
</message>
<message>
<source>It has been silent for %1.</source>
<translation>它已有 %1 未响应。</translation>
</message>
<message>
<source>It has changed on the server. Your edit is kept, and saving it shows both versions.</source>
<translation>服务器上的值已变更。你的修改已保留，保存时会显示两个版本。</translation>
</message>
<message>
<source>It has evicted %1, and has CPU to spare.</source>
<translation>它已淘汰 %1，而 CPU 仍有余量。</translation>
</message>
<message>
<source>It has expired or was deleted.</source>
<translation>它已过期或已被删除。</translation>
</message>
<message>
<source>It has expired since.</source>
<translation>它此后已过期。</translation>
</message>
<message>
<source>It has expired, or was deleted or evicted.</source>
<translation>它已过期、被删除或被淘汰。</translation>
</message>
<message>
<source>It has grown too big for a batch.</source>
<translation>它已变得过大，无法批量处理。</translation>
</message>
<message>
<source>It has more cells than the header. Put a cell with a separator in quotes.</source>
<translation>其单元格数多于表头。请为含有分隔符的单元格加上引号。</translation>
</message>
<message>
<source>It has more than %1 connections.</source>
<translation>其中的连接超过 %1 个。</translation>
</message>
<message>
<source>It has more than the limit of %1 parts.</source>
<translation>其组成部分超过了 %1 个的上限。</translation>
</message>
<message>
<source>It has no column headed “key”. Add that heading, or say that the file has one name per line.</source>
<translation>其中没有标题为“key”的列。请添加该标题，或指明该文件为每行一个键名。</translation>
</message>
<message>
<source>It has no column “%1”.</source>
<translation>它没有“%1”列。</translation>
</message>
<message>
<source>It has no copy yet. Undo the operation where it was done: it is there under a temporary name.</source>
<translation>它还没有副本。请在执行该操作的位置撤销：该键以临时键名保存在那里。</translation>
</message>
<message>
<source>It has no key.</source>
<translation>它没有键。</translation>
</message>
<message>
<source>It has no “host” and no “url”.</source>
<translation>它既没有“host”，也没有“url”。</translation>
</message>
<message>
<source>It has no “value”.</source>
<translation>它没有“value”。</translation>
</message>
<message>
<source>It has no “version” number.</source>
<translation>其中缺少“version”版本号。</translation>
</message>
<message>
<source>It has none of the keys that were noted on that one, such as %1.</source>
<translation>它不含在原服务器上记录的任何键，例如 %1。</translation>
</message>
<message>
<source>It has pending entries that were released. That takes XNACK, which this server lacks or this user may not use.</source>
<translation>其中有已释放的待确认条目。这需要 XNACK，但此服务器不支持或此用户无权使用。</translation>
</message>
<message>
<source>It has refused %1 for lack of memory, and has CPU to spare.</source>
<translation>它已因内存不足拒绝了 %1，而 CPU 仍有余量。</translation>
</message>
<message>
<source>It has the keys that were deleted on that one, such as %1.</source>
<translation>它含有原服务器上已删除的键，例如 %1。</translation>
</message>
<message>
<source>It holds no connections of Keyscope, Redis Insight, Another Redis Desktop Manager, Tiny RDM, RESP.app or Zedis.</source>
<translation>其中没有 Keyscope、Redis Insight、Another Redis Desktop Manager、Tiny RDM、RESP.app 或 Zedis 的连接。</translation>
</message>
<message>
<source>It is %1 %2, and that one was %3 %4.</source>
<translation>它是 %1 %2，而原服务器是 %3 %4。</translation>
</message>
<message>
<source>It is a module's value, so only a server with that module can load the file.</source>
<translation>这是模块的值，因此只有装有该模块的服务器才能加载此文件。</translation>
</message>
<message>
<source>It is copied into %1 new keys named %2, which are then verified. The original stays.</source>
<translation>该键将被复制到 %1 个名为 %2 的新键中，随后进行校验。原键保留。</translation>
</message>
<message>
<source>It is empty.</source>
<translation>内容为空。</translation>
</message>
<message>
<source>It is held by %1.</source>
<translation>它由 %1 持有。</translation>
</message>
<message>
<source>It is held by “%1” now, and was left alone.</source>
<translation>该锁现由“%1”持有，未作改动。</translation>
</message>
<message>
<source>It is kept as %1, and the defaults apply.</source>
<translation>该文件已保留为 %1，现使用默认设置。</translation>
</message>
<message>
<source>It is larger than the limit of %1.</source>
<translation>其大小超过了 %1 的上限。</translation>
</message>
<message>
<source>It is locked with a passphrase. Export it from Zedis as plain JSON.</source>
<translation>该文件已用口令加密。请从 Zedis 导出为明文 JSON。</translation>
</message>
<message>
<source>It is longer than the limit of %1.</source>
<translation>其长度超过了 %1 的上限。</translation>
</message>
<message>
<source>It is marked as truncated, so its value is not whole.</source>
<translation>它被标记为已截断，因此其值不完整。</translation>
</message>
<message>
<source>It is nested deeper than the limit of %1 levels.</source>
<translation>其嵌套深度超过了 %1 层的上限。</translation>
</message>
<message>
<source>It is nested more than %1 levels deep.</source>
<translation>其嵌套深度超过了 %1 层。</translation>
</message>
<message>
<source>It is no %1 message, or it is nested deeper than the limit of 100 levels.</source>
<translation>它不是 %1 消息，或其嵌套深度超过了 100 层的上限。</translation>
</message>
<message>
<source>It is not JSON, and not YAML of a usual size and depth (line %1).</source>
<translation>它既不是 JSON，也不是大小和嵌套深度正常的 YAML（第 %1 行）。</translation>
</message>
<message>
<source>It is not a name and a DUMP payload in hex, and then an expiry.</source>
<translation>其内容不是十六进制的键名和 DUMP 数据，再加上过期时间。</translation>
</message>
<message>
<source>It is not an analysis that Keyscope has saved as JSON.</source>
<translation>这不是 Keyscope 以 JSON 格式保存的分析结果。</translation>
</message>
<message>
<source>It is not loaded.</source>
<translation>尚未加载。</translation>
</message>
<message>
<source>It is not valid JSON at byte %1: %2</source>
<translation>第 %1 字节处不是有效的 JSON：%2</translation>
</message>
<message>
<source>It is run again for each new connection, and before the token ends. It runs without a shell, for 30 seconds at most. The token is never saved.</source>
<translation>每次新建连接时以及令牌过期前都会重新运行。该命令不通过 shell 运行，最长运行 30 秒。令牌绝不会被保存。</translation>
</message>
<message>
<source>It is set to a random token, unless somebody holds it.</source>
<translation>如果无人持有该锁，其值将被设为一个随机令牌。</translation>
</message>
<message>
<source>It is still there: the operation was interrupted at this key.</source>
<translation>它仍然存在：操作在处理此键时中断。</translation>
</message>
<message>
<source>It is the reply to a command other than KEYS or SCAN, so it may be a value. If it is the name of a key, take out the prompt above it.</source>
<translation>这是 KEYS 或 SCAN 以外的命令的回复，因此可能是值。如果它确实是键名，请删去上方带提示符的那一行。</translation>
</message>
<message>
<source>It kept changing while it was being copied.</source>
<translation>它在复制期间不断变化。</translation>
</message>
<message>
<source>It kept changing while it was being copied. Without a backup it can be trimmed all the same.</source>
<translation>它在复制期间不断变化。如果不备份，仍可进行裁剪。</translation>
</message>
<message>
<source>It kept changing while it was being read, so elements could have been missed.</source>
<translation>它在读取期间不断变化，因此可能遗漏了元素。</translation>
</message>
<message>
<source>It listens on port %1 itself, and that one on %2.</source>
<translation>它自身监听端口 %1，而原服务器监听 %2。</translation>
</message>
<message>
<source>It lives inside Keyscope and needs no server. Fill it with a sample shop to look around, or connect to your Redis.</source>
<translation>它运行在 Keyscope 内部，无需服务器。可以填入示例商店数据体验一下，或连接到你的 Redis。</translation>
</message>
<message>
<source>It looks like %1, and can be decoded only when it is loaded whole.</source>
<translation>此值似乎是 %1，完整加载后才能解码。</translation>
</message>
<message>
<source>It makes no sense near byte %1.</source>
<translation>第 %1 字节附近的内容无法解析。</translation>
</message>
<message>
<source>It may be incomplete, so it is not written. %1</source>
<translation>它可能不完整，因此不予写入。%1</translation>
</message>
<message>
<source>It must be an object with a “key”.</source>
<translation>它必须是带有“key”的对象。</translation>
</message>
<message>
<source>It no longer fits the selection.</source>
<translation>它不再符合选择条件。</translation>
</message>
<message>
<source>It reads each of these values, and looks into fields, members and compressed data too. Before Redis 7.2, that counts as a use of each key for eviction.</source>
<translation>将逐个读取这些值，并搜索其中的字段、成员和压缩数据。在 Redis 7.2 之前，淘汰策略会将此计为对每个键的一次访问。</translation>
</message>
<message>
<source>It starts as %1 does, but cannot be read so. %2</source>
<translation>其开头符合 %1 格式，但无法按该格式读取。%2</translation>
</message>
<message>
<source>It uses %1 of a core, and runs commands on only one. More memory will not help; cheaper commands or more shards will.</source>
<translation>它占用了单个核心的 %1，而命令只能在一个核心上执行。增加内存无济于事；应改用开销更小的命令或增加分片。</translation>
</message>
<message>
<source>It uses Sentinel, and names no master.</source>
<translation>它使用哨兵，但未指定主节点名称。</translation>
</message>
<message>
<source>It was already gone.</source>
<translation>它此前已不存在。</translation>
</message>
<message>
<source>It was evicted, deleted or cut short while it was being written. The server may lack the memory for it.</source>
<translation>它在写入期间被淘汰、删除或截断。服务器可能没有足够的内存来存放它。</translation>
</message>
<message>
<source>It was gone by the time it was exported.</source>
<translation>导出时它已不存在。</translation>
</message>
<message>
<source>It was written, but with a TTL of one day. %1</source>
<translation>已写入，但 TTL 为一天。%1</translation>
</message>
<message>
<source>It will evict other keys to make room.</source>
<translation>它会淘汰其他键来腾出空间。</translation>
</message>
<message>
<source>It will never expire.</source>
<translation>将永不过期。</translation>
</message>
<message>
<source>Its %1 objects all go into one database. rdb-tools writes one for each database, without its number.</source>
<translation>其 %1 个对象将全部导入同一个数据库。rdb-tools 会为每个数据库写入一个对象，但不带数据库编号。</translation>
</message>
<message>
<source>Its DUMP payload cannot be read: %1.</source>
<translation>无法读取其 DUMP 数据：%1。</translation>
</message>
<message>
<source>Its DUMP payload has the wrong checksum.</source>
<translation>其 DUMP 数据的校验和错误。</translation>
</message>
<message>
<source>Its address is not valid.</source>
<translation>其地址无效。</translation>
</message>
<message>
<source>Its column “keys” holds counts, as in a report, and no names. Give the column with the names the heading “key”.</source>
<translation>其“keys”列是数量（如同报告中那样），而不是键名。请将键名所在列的标题设为“key”。</translation>
</message>
<message>
<source>Its database</source>
<translation>对应的数据库</translation>
</message>
<message>
<source>Its earlier expiry has passed, so it is left as it is.</source>
<translation>其原先的过期时间已过，因此保持原样。</translation>
</message>
<message>
<source>Its expiry has been changed since, so it is left as it is.</source>
<translation>其过期时间此后已被修改，因此保持原样。</translation>
</message>
<message>
<source>Its expiry has passed since.</source>
<translation>其过期时间现已过去。</translation>
</message>
<message>
<source>Its field, member, value and score do not make one element of a %1.</source>
<translation>其字段、成员、值和分值无法构成 %1 的一个元素。</translation>
</message>
<message>
<source>Its files hold module values or functions, which it leaves out.</source>
<translation>其文件中含有模块值或函数，这些内容会被略去。</translation>
</message>
<message>
<source>Its function libraries are not imported.</source>
<translation>其函数库不会导入。</translation>
</message>
<message>
<source>Its host key is not known. Confirm it when asked, or connect once with ssh.</source>
<translation>其主机密钥未知。请在提示时确认，或先用 ssh 连接一次。</translation>
</message>
<message>
<source>Its last part is missing.</source>
<translation>缺少其最后一部分。</translation>
</message>
<message>
<source>Its length is no multiple of four bytes.</source>
<translation>其长度不是四字节的整数倍。</translation>
</message>
<message>
<source>Its name</source>
<translation>键名</translation>
</message>
<message>
<source>Its password command is left out, because Keyscope runs no command from a file. Enter it again under Edit Connection.</source>
<translation>已略去其密码命令，因为 Keyscope 不会运行来自文件的命令。请在“编辑连接”中重新输入。</translation>
</message>
<message>
<source>Its pending entries go with it. An undo brings them back, except those that have been deleted from the stream.</source>
<translation>其待确认条目将一并移除。撤销可恢复这些条目，但已从 Stream 中删除的除外。</translation>
</message>
<message>
<source>Its private key</source>
<translation>该证书的私钥</translation>
</message>
<message>
<source>Its proxy is left out. Keyscope takes a SOCKS5 or HTTP proxy by its address, and none together with SSH.</source>
<translation>已略去其代理。Keyscope 仅支持按地址指定的 SOCKS5 或 HTTP 代理，且不能与 SSH 同时使用。</translation>
</message>
<message>
<source>Its records are inside the member “%1”. Save that array as a file of its own.</source>
<translation>其记录位于成员“%1”之内。请把该数组单独存为一个文件。</translation>
</message>
<message>
<source>Its records have no member “key”. Say which member is the key, and which the value.</source>
<translation>其记录没有“key”成员。请指定哪个成员是键，哪个是值。</translation>
</message>
<message>
<source>Its released entries will be given out in the order of their ids, not of their release.</source>
<translation>其中已释放的条目将按 ID 顺序而非释放顺序投递。</translation>
</message>
<message>
<source>Its secrets are not saved. %1</source>
<translation>其凭据未保存。%1</translation>
</message>
<message>
<source>Its slot is being moved to another node. Try again afterwards.</source>
<translation>其所在的槽正在迁移到另一个节点。请在迁移完成后重试。</translation>
</message>
<message>
<source>Its temporary name is taken.</source>
<translation>其临时键名已被占用。</translation>
</message>
<message>
<source>Its third column looks like the time left in some rows, and like the moment of expiry in others. Say which it is.</source>
<translation>其第三列在某些行中像是剩余时间，在另一些行中像是过期时刻。请指定是哪一种。</translation>
</message>
<message>
<source>Its time was up before the servers had answered.</source>
<translation>服务器尚未响应，锁就已到期。</translation>
</message>
<message>
<source>Its time, or one of its sums, is missing or not valid.</source>
<translation>其时间或某项合计值缺失或无效。</translation>
</message>
<message>
<source>Its value is not known</source>
<translation>无法得知此键的值</translation>
</message>
<message>
<source>Its value was left out of the table.</source>
<translation>表格中未包含它的值。</translation>
</message>
<message>
<source>JSON</source>
<translation>JSON</translation>
</message>
<message>
<source>JSON Lines: readable, and loses nothing</source>
<translation>JSON Lines：易读且无损</translation>
</message>
<message>
<source>JSON document</source>
<translation>JSON 文档</translation>
</message>
<message>
<source>JSON in JSON</source>
<translation>JSON 内嵌 JSON</translation>
</message>
<message>
<source>JSON string</source>
<translation>JSON 字符串</translation>
</message>
<message>
<source>Jitter</source>
<translation>随机偏移</translation>
</message>
<message>
<source>Jump hosts</source>
<translation>跳板机</translation>
</message>
<message>
<source>Jump hosts, as for ssh -J</source>
<translation>跳板机，写法同 ssh -J</translation>
</message>
<message>
<source>KB</source>
<translation>KB</translation>
</message>
<message>
<source>KEY</source>
<translation>键</translation>
</message>
<message>
<source>KEY OR PATTERN</source>
<translation>键或模式</translation>
</message>
<message>
<source>KEYS</source>
<translation>键数</translation>
</message>
<message>
<source>KEYS ADDED</source>
<translation>新增键数</translation>
</message>
<message>
<source>KEYS GONE</source>
<translation>键骤减</translation>
</message>
<message>
<source>KEYS REMOVED</source>
<translation>移除的键数</translation>
</message>
<message>
<source>KEYS blocks the server until it has looked at every key.</source>
<translation>KEYS 会阻塞服务器，直到遍历完所有键。</translation>
</message>
<message>
<source>KEYS is in the slow log</source>
<translation>慢查询日志中出现了 KEYS</translation>
</message>
<message>
<source>KEYSCOPE</source>
<translation>KEYSCOPE</translation>
</message>
<message>
<source>KIND</source>
<translation>种类</translation>
</message>
<message>
<source>Keep</source>
<translation>保留</translation>
</message>
<message>
<source>Keep Searching</source>
<translation>继续搜索</translation>
</message>
<message>
<source>Keep Tab</source>
<translation>保留标签页</translation>
</message>
<message>
<source>Keep a backup in the trash, so that this can be undone</source>
<translation>在回收站中保留备份，以便撤销</translation>
</message>
<message>
<source>Keep for</source>
<translation>保留时长</translation>
</message>
<message>
<source>Keep nothing in the trash; there is no undo</source>
<translation>不在回收站中保留任何内容；无法撤销</translation>
</message>
<message>
<source>Keep passwords in the system's keychain</source>
<translation>将密码保存在系统钥匙串中</translation>
</message>
<message>
<source>Keep the data here instead of in the window's keyspace</source>
<translation>将数据保存在此处，而不使用图形界面的键空间</translation>
</message>
<message>
<source>Keep the server's metrics and events, and print its alerts, until Ctrl+C</source>
<translation>记录服务器的指标和事件并输出告警，直到按下 Ctrl+C</translation>
</message>
<message>
<source>Keep up to</source>
<translation>最多保留</translation>
</message>
<message>
<source>Key</source>
<translation>键</translation>
</message>
<message>
<source>Key Sizes</source>
<translation>键大小</translation>
</message>
<message>
<source>Key pattern</source>
<translation>键模式</translation>
</message>
<message>
<source>Key sizes</source>
<translation>键大小</translation>
</message>
<message>
<source>Keyboard Shortcuts</source>
<translation>键盘快捷键</translation>
</message>
<message>
<source>Keyboard shortcuts</source>
<translation>键盘快捷键</translation>
</message>
<message>
<source>Keys</source>
<translation>键</translation>
</message>
<message>
<source>Keys (*.rdb *.aof *.manifest *.json *.jsonl *.resp *.csv *.tsv *.txt *.redis *.zdis *.gz *.zst)</source>
<translation>键 (*.rdb *.aof *.manifest *.json *.jsonl *.resp *.csv *.tsv *.txt *.redis *.zdis *.gz *.zst)</translation>
</message>
<message>
<source>Keys appear here as they are found.</source>
<translation>找到的键会陆续显示在这里。</translation>
</message>
<message>
<source>Keys are being evicted, so more memory or an LFU policy may help.</source>
<translation>有键正在被淘汰，增加内存或改用 LFU 策略可能有所帮助。</translation>
</message>
<message>
<source>Keys are left on the server under temporary names: %1. To clear them, undo or resume %2 from the trash.</source>
<translation>有 %1 个键以临时名称留在服务器上。要清除它们，请在回收站中撤销或继续操作 %2。</translation>
</message>
<message>
<source>Keys cannot be chosen by idle time.</source>
<translation>无法按空闲时间选择键。</translation>
</message>
<message>
<source>Keys cannot be listed, but open by name.</source>
<translation>无法列出键，但可按键名打开。</translation>
</message>
<message>
<source>Keys per database</source>
<translation>各数据库的键数</translation>
</message>
<message>
<source>Keys that are evicted</source>
<translation>键被淘汰</translation>
</message>
<message>
<source>Keys that expire</source>
<translation>键过期</translation>
</message>
<message>
<source>Keys that start with %1 are taken for copies, and are copied only if they are named one by one.</source>
<translation>以 %1 开头的键被视为副本，只有逐个指定时才会复制。</translation>
</message>
<message>
<source>Keys that were found</source>
<translation>找到的键</translation>
</message>
<message>
<source>Keys that were left</source>
<translation>未处理的键</translation>
</message>
<message>
<source>Keys that you delete, edit, expire or trim are kept here, so that you can look at them and bring them back.</source>
<translation>你删除、编辑、设置过期或裁剪的键都会保存在这里，以便查看和恢复。</translation>
</message>
<message>
<source>Keys to watch</source>
<translation>要监视的键</translation>
</message>
<message>
<source>Keyscope %1</source>
<translation>Keyscope %1</translation>
</message>
<message>
<source>Keyscope adds WATCH, MULTI and EXEC itself, and a transaction cannot switch databases.</source>
<translation>事务的 WATCH、MULTI 和 EXEC 由 Keyscope 添加，且事务不能切换数据库。</translation>
</message>
<message>
<source>Keyscope cannot show the type %1. You can still rename it, change its TTL or delete it.</source>
<translation>Keyscope 无法显示 %1 类型。你仍可重命名此键、修改其 TTL 或将其删除。</translation>
</message>
<message>
<source>Keyscope cannot show values of this type.</source>
<translation>Keyscope 无法显示此类型的值。</translation>
</message>
<message>
<source>Keyscope does not know the quantization %1.</source>
<translation>Keyscope 无法识别量化方式 %1。</translation>
</message>
<message>
<source>Keyscope does not know what the server calls %1, and does not keep it.</source>
<translation>Keyscope 无法识别服务器所称的 %1，因此不会保留它。</translation>
</message>
<message>
<source>Keyscope for Windows cannot use Unix sockets. Connect by host and port.</source>
<translation>Windows 版 Keyscope 无法使用 Unix 套接字。请通过主机和端口连接。</translation>
</message>
<message>
<source>Keyscope forgets %1 and its passwords. The server and the trash are not touched.</source>
<translation>Keyscope 将移除 %1 及其密码。服务器和回收站不受影响。</translation>
</message>
<message>
<source>Keyscope has turned on notifications on %1. It can put the setting back as it was, unless somebody else has changed it since.</source>
<translation>Keyscope 已在 %1 上开启通知。只要此后没有其他人改动过此设置，就可以将其恢复原状。</translation>
</message>
<message>
<source>Keyscope is listening, but is not allowed to read this server's configuration. If no events arrive, set notify-keyspace-events to AE. On a managed service, do that in the provider's console.</source>
<translation>Keyscope 正在监听，但无权读取此服务器的配置。如果一直收不到通知，请将 notify-keyspace-events 设为 AE；托管服务请在其控制台中设置。</translation>
</message>
<message>
<source>Keyscope runs your own ssh, and asks for a password or passphrase when that needs one. Give the server's host as the SSH host sees it.</source>
<translation>Keyscope 会运行你本机的 ssh，并在其需要时询问密码或口令。请填写从 SSH 主机一侧访问服务器所用的主机地址。</translation>
</message>
<message>
<source>Keyscope speaks RESP2 only.</source>
<translation>Keyscope 仅支持 RESP2。</translation>
</message>
<message>
<source>Keyscope uses HOTKEYS if the server has it and nobody else is using it, or OBJECT FREQ under an LFU eviction policy. Otherwise it takes a short MONITOR sample.</source>
<translation>如果服务器支持 HOTKEYS 且无人正在使用，Keyscope 会使用它；在 LFU 淘汰策略下也可使用 OBJECT FREQ。否则会通过 MONITOR 短暂采样。</translation>
</message>
<message>
<source>Keyscope verifies the server's certificate, which that program does not. If connecting fails, choose its authority under TLS.</source>
<translation>Keyscope 会验证服务器证书，而原程序不验证。如果连接失败，请在“TLS”中选择其 CA 证书。</translation>
</message>
<message>
<source>Keyscope's own connections are among them, so a running job may fail.</source>
<translation>其中包含 Keyscope 自身的连接，因此正在运行的任务可能会失败。</translation>
</message>
<message>
<source>Keyscope: %1</source>
<translation>Keyscope：%1</translation>
</message>
<message>
<source>Kill Client…</source>
<translation>断开客户端…</translation>
</message>
<message>
<source>Kill the Client?</source>
<translation>断开此客户端？</translation>
</message>
<message>
<source>Kill the Clients?</source>
<translation>断开这些客户端？</translation>
</message>
<message>
<source>Kvrocks exports a bitmap as a string with the same bits, so it comes back as a string.</source>
<translation>Kvrocks 会将位图输出为各位相同的字符串，恢复后也将是字符串。</translation>
</message>
<message>
<source>Kvrocks gives no dump of a sortedint.</source>
<translation>Kvrocks 不提供 sortedint 的转储。</translation>
</message>
<message>
<source>LAG</source>
<translation>积压</translation>
</message>
<message>
<source>LAST COMMAND</source>
<translation>最近命令</translation>
</message>
<message>
<source>LAST DELIVERED</source>
<translation>最后投递</translation>
</message>
<message>
<source>LAST MINUTE</source>
<translation>最近一分钟</translation>
</message>
<message>
<source>LASTING FOR</source>
<translation>持续时间</translation>
</message>
<message>
<source>LATEST</source>
<translation>最近一次</translation>
</message>
<message>
<source>LATITUDE</source>
<translation>纬度</translation>
</message>
<message>
<source>LENGTH</source>
<translation>长度</translation>
</message>
<message>
<source>LINE</source>
<translation>行</translation>
</message>
<message>
<source>LIVE</source>
<translation>实时</translation>
</message>
<message>
<source>LOCK</source>
<translation>锁</translation>
</message>
<message>
<source>LONGITUDE</source>
<translation>经度</translation>
</message>
<message>
<source>Language</source>
<translation>语言</translation>
</message>
<message>
<source>Large Commands</source>
<translation>大命令</translation>
</message>
<message>
<source>Large requests and replies</source>
<translation>大请求和大回复</translation>
</message>
<message>
<source>Larger Font</source>
<translation>增大字号</translation>
</message>
<message>
<source>Larger than</source>
<translation>大于</translation>
</message>
<message>
<source>Largest first.</source>
<translation>最大的排在最前。</translation>
</message>
<message>
<source>Largest keys</source>
<translation>最大的键</translation>
</message>
<message>
<source>Largest slots</source>
<translation>最大的槽</translation>
</message>
<message>
<source>Last 15 minutes</source>
<translation>最近 15 分钟</translation>
</message>
<message>
<source>Last 24 hours</source>
<translation>最近 24 小时</translation>
</message>
<message>
<source>Last 30 days</source>
<translation>最近 30 天</translation>
</message>
<message>
<source>Last 5 minutes</source>
<translation>最近 5 分钟</translation>
</message>
<message>
<source>Last 6 hours</source>
<translation>最近 6 小时</translation>
</message>
<message>
<source>Last 7 days</source>
<translation>最近 7 天</translation>
</message>
<message>
<source>Last First</source>
<translation>倒序</translation>
</message>
<message>
<source>Last delivered</source>
<translation>最后投递</translation>
</message>
<message>
<source>Last hour</source>
<translation>最近 1 小时</translation>
</message>
<message>
<source>Latency</source>
<translation>延迟</translation>
</message>
<message>
<source>Latency: %1, against %2 before.</source>
<translation>延迟：%1，此前为 %2。</translation>
</message>
<message>
<source>Later values of the same names stay in the trash: %1.</source>
<translation>同名键后来的值仍留在回收站中：%1。</translation>
</message>
<message>
<source>Latest samples, up to %1</source>
<translation>最新样本（最多 %1 个）</translation>
</message>
<message>
<source>Lazy freeing is off, and there are big keys</source>
<translation>惰性释放未开启，且存在大 Key</translation>
</message>
<message>
<source>Leave Them On</source>
<translation>保持开启</translation>
</message>
<message>
<source>Leave out</source>
<translation>忽略</translation>
</message>
<message>
<source>Left empty, it will never expire.</source>
<translation>留空则永不过期。</translation>
</message>
<message>
<source>Left out, because a protected pattern matches them now: %1.</source>
<translation>已排除现已受保护的 %1。</translation>
</message>
<message>
<source>Left out, because a protected pattern matches: %1.</source>
<translation>已排除受保护的 %1。</translation>
</message>
<message>
<source>Left out, because only lists, sorted sets and streams can be trimmed: %1.</source>
<translation>已排除，因为只有列表、有序集合和 Stream 可以裁剪：%1。</translation>
</message>
<message>
<source>Left out, because the list has them in another database than %1: %2 (database %3).</source>
<translation>已排除，因为它们在列表中不属于数据库 %1：%2（数据库 %3）。</translation>
</message>
<message>
<source>Left out, because they no longer fit the selection: %1.</source>
<translation>已排除，因为不再符合选择条件：%1。</translation>
</message>
<message>
<source>Length</source>
<translation>长度</translation>
</message>
<message>
<source>Length %1</source>
<translation>长度 %1</translation>
</message>
<message>
<source>Let other programs use the embedded keyspace over TCP</source>
<translation>允许其他程序通过 TCP 使用内置键空间</translation>
</message>
<message>
<source>Let redis-cli and applications use this keyspace</source>
<translation>让 redis-cli 和应用程序使用此键空间</translation>
</message>
<message>
<source>Letting it expire would block it (lazyfree-lazy-expire is off).</source>
<translation>任其过期会阻塞服务器（lazyfree-lazy-expire 已关闭）。</translation>
</message>
<message>
<source>Light</source>
<translation>浅色</translation>
</message>
<message>
<source>Limit</source>
<translation>上限</translation>
</message>
<message>
<source>Line %1 has a tab, so it looks like a table. Give the names a column headed “key”, or write a tab inside one as \x09.</source>
<translation>第 %1 行含有制表符，因此看起来像表格。请将键名放在标题为“key”的列中，或将键名中的制表符写作 \x09。</translation>
</message>
<message>
<source>Line %1 is in quotes, which may or may not belong to the name. Remove them, or write them as \x22.</source>
<translation>第 %1 行带有引号，无法确定引号是否属于键名。请去掉引号，或将其写作 \x22。</translation>
</message>
<message>
<source>Line %1 is not UTF-8: %2. Save the file as UTF-8, or say which encoding it has.</source>
<translation>第 %1 行不是 UTF-8：%2。请将文件保存为 UTF-8，或指定其编码。</translation>
</message>
<message>
<source>Line %1 is not valid JSON: %2.</source>
<translation>第 %1 行不是有效的 JSON：%2。</translation>
</message>
<message>
<source>Line %1 may be a table's header, or the name of a key. Say whether the file is a table or has one name per line.</source>
<translation>第 %1 行可能是表头，也可能是键名。请指明该文件是表格，还是每行一个键名。</translation>
</message>
<message>
<source>Line %1 of %2 is not valid: %3.</source>
<translation>%2 的第 %1 行无效：%3。</translation>
</message>
<message>
<source>Line %1, column %2: %3</source>
<translation>第 %1 行，第 %2 列：%3</translation>
</message>
<message>
<source>Line %1: %2</source>
<translation>第 %1 行：%2</translation>
</message>
<message>
<source>Lines above the header are left out: %1, from “%2”.</source>
<translation>已忽略表头之前的行：%1，从“%2”开始。</translation>
</message>
<message>
<source>Lines that differ: %1 of %2.</source>
<translation>共 %2 行，其中 %1 行不同。</translation>
</message>
<message>
<source>List</source>
<translation>列表</translation>
</message>
<message>
<source>List keys</source>
<translation>列出键</translation>
</message>
<message>
<source>List the flushes and mass deletions in an AOF</source>
<translation>列出 AOF 中的清空和批量删除操作</translation>
</message>
<message>
<source>List the keys that are missing, extra or different</source>
<translation>列出缺失、多余或不同的键</translation>
</message>
<message>
<source>List the operations, newest first</source>
<translation>列出操作，最新的在前</translation>
</message>
<message>
<source>List, restore, resume or purge operations</source>
<translation>列出、恢复、继续或彻底删除操作</translation>
</message>
<message>
<source>Listed without a value, which is too large or not simple: %1. The other formats hold it.</source>
<translation>因值过大或不是简单值，列出时不含值：%1。其他格式可以保存该值。</translation>
</message>
<message>
<source>Listening on %1, with the data in %2. Ctrl+C stops.</source>
<translation>正在监听 %1，数据位于 %2。按 Ctrl+C 停止。</translation>
</message>
<message>
<source>Lists</source>
<translation>列表</translation>
</message>
<message>
<source>Load Sample Data</source>
<translation>加载示例数据</translation>
</message>
<message>
<source>Load Whole</source>
<translation>完整加载</translation>
</message>
<message>
<source>Load only the names that match, for a keyspace too big to load whole.</source>
<translation>仅加载匹配的键名，适用于过大而无法全部加载的键空间。</translation>
</message>
<message>
<source>Loading</source>
<translation>正在加载</translation>
</message>
<message>
<source>Loading the embedded keyspace…</source>
<translation>正在加载内置键空间…</translation>
</message>
<message>
<source>Locks</source>
<translation>锁</translation>
</message>
<message>
<source>Locks in %1:%2</source>
<translation>%1 分 %2 秒后锁定</translation>
</message>
<message>
<source>Locks when the job ends</source>
<translation>任务结束后锁定</translation>
</message>
<message>
<source>Log</source>
<translation>日志</translation>
</message>
<message>
<source>Log (AOF)</source>
<translation>日志（AOF）</translation>
</message>
<message>
<source>Log In</source>
<translation>登录</translation>
</message>
<message>
<source>Log commands over</source>
<translation>命令耗时超过</translation>
</message>
<message>
<source>Log in this way, and go on even if it seems to be another server</source>
<translation>以此方式登录，即使看起来是另一台服务器也继续</translation>
</message>
<message>
<source>Login</source>
<translation>登录</translation>
</message>
<message>
<source>Longest keys</source>
<translation>最长的键</translation>
</message>
<message>
<source>Look up an item</source>
<translation>查询元素</translation>
</message>
<message>
<source>Looking at the server</source>
<translation>正在检查服务器</translation>
</message>
<message>
<source>Looking for locks…</source>
<translation>正在查找锁…</translation>
</message>
<message>
<source>Looking for matches…</source>
<translation>正在查找匹配项…</translation>
</message>
<message>
<source>Looking up</source>
<translation>正在查找</translation>
</message>
<message>
<source>Looking up the key…</source>
<translation>正在查找键…</translation>
</message>
<message>
<source>Lua</source>
<translation>Lua</translation>
</message>
<message>
<source>Lua script %1</source>
<translation>Lua 脚本 %1</translation>
</message>
<message>
<source>MASTER</source>
<translation>主节点</translation>
</message>
<message>
<source>MATCH</source>
<translation>匹配内容</translation>
</message>
<message>
<source>MB</source>
<translation>MB</translation>
</message>
<message>
<source>MEMBER</source>
<translation>成员</translation>
</message>
<message>
<source>MEMORY</source>
<translation>内存</translation>
</message>
<message>
<source>MEMORY DOCTOR</source>
<translation>MEMORY DOCTOR</translation>
</message>
<message>
<source>MEMORY STATS</source>
<translation>MEMORY STATS</translation>
</message>
<message>
<source>MESSAGE</source>
<translation>消息</translation>
</message>
<message>
<source>MISSING</source>
<translation>缺失</translation>
</message>
<message>
<source>MONITOR</source>
<translation>MONITOR</translation>
</message>
<message>
<source>MONITOR can halve the throughput of a busy server while it runs.</source>
<translation>MONITOR 运行期间可能使繁忙服务器的吞吐量减半。</translation>
</message>
<message>
<source>MONITOR has stopped.</source>
<translation>MONITOR 已停止。</translation>
</message>
<message>
<source>MONITOR shows reads as well as writes, and who sends them. It slows the server, so it stops by itself.</source>
<translation>MONITOR 会显示读写命令及其发送者。它会拖慢服务器，因此会自动停止。</translation>
</message>
<message>
<source>Mapping</source>
<translation>映射</translation>
</message>
<message>
<source>Mark as Finished</source>
<translation>标记为已完成</translation>
</message>
<message>
<source>Master</source>
<translation>主节点</translation>
</message>
<message>
<source>Master name</source>
<translation>主节点名称</translation>
</message>
<message>
<source>Masters</source>
<translation>主节点</translation>
</message>
<message>
<source>Masters: %1.</source>
<translation>主节点：%1。</translation>
</message>
<message>
<source>Match</source>
<translation>匹配</translation>
</message>
<message>
<source>Match on Server</source>
<translation>在服务器上匹配</translation>
</message>
<message>
<source>Max score</source>
<translation>最大分值</translation>
</message>
<message>
<source>Measure</source>
<translation>统计大小</translation>
</message>
<message>
<source>Measured %1: %2. %3</source>
<translation>已测量 %1：%2。%3</translation>
</message>
<message>
<source>Measuring</source>
<translation>正在测量</translation>
</message>
<message>
<source>Member</source>
<translation>成员</translation>
</message>
<message>
<source>Memory</source>
<translation>内存</translation>
</message>
<message>
<source>Memory Settings</source>
<translation>内存设置</translation>
</message>
<message>
<source>Memory Settings…</source>
<translation>内存设置…</translation>
</message>
<message>
<source>Memory Stats</source>
<translation>内存统计</translation>
</message>
<message>
<source>Memory analysis</source>
<translation>内存分析</translation>
</message>
<message>
<source>Memory by idle time</source>
<translation>按空闲时间统计内存</translation>
</message>
<message>
<source>Memory by prefix</source>
<translation>各前缀的内存占用</translation>
</message>
<message>
<source>Memory by time to expiry</source>
<translation>按剩余过期时间统计内存</translation>
</message>
<message>
<source>Memory is at %1 of maxmemory</source>
<translation>内存已达 maxmemory 的 %1</translation>
</message>
<message>
<source>Memory is at %1 of maxmemory (%2). At the limit, writes are refused: the policy %3 has nothing to evict.</source>
<translation>内存已达 maxmemory（%2）的 %1。达到上限后将拒绝写入：策略 %3 没有可淘汰的键。</translation>
</message>
<message>
<source>Memory is short, and they never give any back.</source>
<translation>内存紧张，而这些键永远不会释放内存。</translation>
</message>
<message>
<source>Memory nearly full</source>
<translation>内存即将耗尽</translation>
</message>
<message>
<source>Memory stayed at %1.</source>
<translation>内存保持在 %1。</translation>
</message>
<message>
<source>Memory went from %1 (%2 of maxmemory) to %3 (%4).</source>
<translation>内存从 %1（maxmemory 的 %2）变为 %3（%4）。</translation>
</message>
<message>
<source>Memory went from %1 to %2.</source>
<translation>内存从 %1 变为 %2。</translation>
</message>
<message>
<source>Message</source>
<translation>消息</translation>
</message>
<message>
<source>Messages</source>
<translation>消息</translation>
</message>
<message>
<source>Min score</source>
<translation>最小分值</translation>
</message>
<message>
<source>Monitoring</source>
<translation>正在监控</translation>
</message>
<message>
<source>Month first: 01/02 is 2 January</source>
<translation>月在前：01/02 表示 1 月 2 日</translation>
</message>
<message>
<source>More</source>
<translation>更多</translation>
</message>
<message>
<source>More than %1 pending entries and consumers would go with it, too many to undo in one step. Acknowledge some first, or use XGROUP in the console.</source>
<translation>将有超过 %1 个待确认条目和消费者随之删除，数量过多，无法一步撤销。请先确认一部分，或在控制台中使用 XGROUP。</translation>
</message>
<message>
<source>Mostly of type %1; %2 without a TTL</source>
<translation>主要为 %1 类型；%2 没有 TTL</translation>
</message>
<message>
<source>Move</source>
<translation>移动</translation>
</message>
<message>
<source>Move keys that are in the way to the trash</source>
<translation>将冲突的键移入回收站</translation>
</message>
<message>
<source>Move keys that are in the way to the trash; without this they stay</source>
<translation>将冲突的键移入回收站；不加此选项则保留这些键</translation>
</message>
<message>
<source>Move to Another Database</source>
<translation>移动到其他数据库</translation>
</message>
<message>
<source>Move to Another Database…</source>
<translation>移动到其他数据库…</translation>
</message>
<message>
<source>Moved %1 from database %2 to %3</source>
<translation>将 %1 从数据库 %2 移动到 %3</translation>
</message>
<message>
<source>Moved group %1 of %2 to %3</source>
<translation>将 %2 的消费者组 %1 移至 %3</translation>
</message>
<message>
<source>NAME</source>
<translation>名称</translation>
</message>
<message>
<source>NO ALERTS</source>
<translation>无告警</translation>
</message>
<message>
<source>NO ANSWER</source>
<translation>无响应</translation>
</message>
<message>
<source>NO EXPIRY</source>
<translation>永不过期</translation>
</message>
<message>
<source>NO LINK</source>
<translation>未连接</translation>
</message>
<message>
<source>NO TTL</source>
<translation>无 TTL</translation>
</message>
<message>
<source>NODE</source>
<translation>节点</translation>
</message>
<message>
<source>NOTE</source>
<translation>备注</translation>
</message>
<message>
<source>NOTIFY ON</source>
<translation>通知条件</translation>
</message>
<message>
<source>NOW</source>
<translation>现在</translation>
</message>
<message>
<source>Name</source>
<translation>名称</translation>
</message>
<message>
<source>Name an AOF, or its folder: a copy of the server's appendonlydir.</source>
<translation>请指定 AOF 文件或其文件夹，即服务器 appendonlydir 的副本。</translation>
</message>
<message>
<source>Name of a field</source>
<translation>字段名</translation>
</message>
<message>
<source>Name of the key</source>
<translation>键名</translation>
</message>
<message>
<source>Name of the lock</source>
<translation>锁名称</translation>
</message>
<message>
<source>Name the one key to use.</source>
<translation>请明确指定要使用的那一个密钥。</translation>
</message>
<message>
<source>Name two keys, of one connection or of two.</source>
<translation>请指定两个键，可来自同一连接或不同连接。</translation>
</message>
<message>
<source>Names in use: %1.</source>
<translation>已被占用的键名：%1。</translation>
</message>
<message>
<source>Names listed in a file…</source>
<translation>文件中列出的键名…</translation>
</message>
<message>
<source>Names over %1: %2</source>
<translation>超过 %1 的键名：%2</translation>
</message>
<message>
<source>Names that had another value by the time the deletion was resumed: %1. Both values come back, one of them as %2.</source>
<translation>继续删除时已有其他值的键名：%1。两个值都会恢复，其中一个恢复为 %2。</translation>
</message>
<message>
<source>Names that match a glob…</source>
<translation>键名匹配通配符…</translation>
</message>
<message>
<source>Names that match this</source>
<translation>与此匹配的键名</translation>
</message>
<message>
<source>Names that start with this</source>
<translation>以此开头的键名</translation>
</message>
<message>
<source>Names that start with…</source>
<translation>键名开头为…</translation>
</message>
<message>
<source>Names, values and expiries are the same.</source>
<translation>键名、值和过期时间均相同。</translation>
</message>
<message>
<source>Names, with spaces between</source>
<translation>键名，以空格分隔</translation>
</message>
<message>
<source>Needed unless the address is loopback</source>
<translation>非回环地址时必填</translation>
</message>
<message>
<source>Nested JSON is stored as a string, for %1, such as %2.</source>
<translation>嵌套的 JSON 将以字符串形式存储，涉及 %1，例如 %2。</translation>
</message>
<message>
<source>Network</source>
<translation>网络</translation>
</message>
<message>
<source>New Key</source>
<translation>新建键</translation>
</message>
<message>
<source>New Key…</source>
<translation>新建键…</translation>
</message>
<message>
<source>New connections rose from %1 to %2 a second.</source>
<translation>每秒新建连接数从 %1 升至 %2。</translation>
</message>
<message>
<source>New keys will appear here. Other databases are at the top right.</source>
<translation>新的键会显示在这里。可在右上角切换到其他数据库。</translation>
</message>
<message>
<source>New keys, as an event of their own</source>
<translation>新建键（作为独立事件）</translation>
</message>
<message>
<source>New name</source>
<translation>新名称</translation>
</message>
<message>
<source>New script</source>
<translation>新脚本</translation>
</message>
<message>
<source>Newest First</source>
<translation>最新在前</translation>
</message>
<message>
<source>Next</source>
<translation>下一步</translation>
</message>
<message>
<source>Next Difference</source>
<translation>下一处差异</translation>
</message>
<message>
<source>Next Match (Enter)</source>
<translation>下一个匹配项（Enter）</translation>
</message>
<message>
<source>Next Tab</source>
<translation>下一个标签页</translation>
</message>
<message>
<source>Next and previous match</source>
<translation>下一个和上一个匹配项</translation>
</message>
<message>
<source>No TTL</source>
<translation>无 TTL</translation>
</message>
<message>
<source>No access to this key</source>
<translation>无权访问此键</translation>
</message>
<message>
<source>No alert holds.</source>
<translation>当前没有告警。</translation>
</message>
<message>
<source>No analysis yet</source>
<translation>尚无分析结果</translation>
</message>
<message>
<source>No answer</source>
<translation>无响应</translation>
</message>
<message>
<source>No available action matches.</source>
<translation>没有匹配的可用操作。</translation>
</message>
<message>
<source>No colour</source>
<translation>无颜色</translation>
</message>
<message>
<source>No command has been slow.</source>
<translation>暂无慢查询。</translation>
</message>
<message>
<source>No command of this log begins at position %1. It may have been rewritten since.</source>
<translation>此日志中没有从位置 %1 开始的命令。日志此后可能已被重写。</translation>
</message>
<message>
<source>No commands to show</source>
<translation>没有可显示的命令</translation>
</message>
<message>
<source>No decoder command is set for this key.</source>
<translation>未为此键设置解码器命令。</translation>
</message>
<message>
<source>No difference in %1.</source>
<translation>%1均无差异。</translation>
</message>
<message>
<source>No events in the last minute.</source>
<translation>最近一分钟没有事件。</translation>
</message>
<message>
<source>No events yet</source>
<translation>暂无事件</translation>
</message>
<message>
<source>No existing key matches the selection.</source>
<translation>现有的键均不在所选范围内。</translation>
</message>
<message>
<source>No file was written.</source>
<translation>未写入任何文件。</translation>
</message>
<message>
<source>No files yet</source>
<translation>暂无文件</translation>
</message>
<message>
<source>No findings</source>
<translation>未发现问题</translation>
</message>
<message>
<source>No findings so far</source>
<translation>暂未发现问题</translation>
</message>
<message>
<source>No findings.</source>
<translation>未发现问题。</translation>
</message>
<message>
<source>No idle times are known</source>
<translation>没有空闲时间数据</translation>
</message>
<message>
<source>No key here is large. To ask all for their length, which counts as an access, use Analyze with All Lengths.</source>
<translation>这里没有较大的键。要查询所有键的长度（算作一次访问），请使用“分析并获取所有长度”。</translation>
</message>
<message>
<source>No key in database %1 matches %2.</source>
<translation>数据库 %1 中没有与 %2 匹配的键。</translation>
</message>
<message>
<source>No key matches</source>
<translation>没有匹配的键</translation>
</message>
<message>
<source>No key selected</source>
<translation>未选择键</translation>
</message>
<message>
<source>No key was used.</source>
<translation>没有键被访问。</translation>
</message>
<message>
<source>No keys loaded</source>
<translation>未加载任何键</translation>
</message>
<message>
<source>No keys to work on</source>
<translation>没有可处理的键</translation>
</message>
<message>
<source>No loaded key matches</source>
<translation>已加载的键中没有匹配项</translation>
</message>
<message>
<source>No locks</source>
<translation>没有锁</translation>
</message>
<message>
<source>No lookups</source>
<translation>暂无查询</translation>
</message>
<message>
<source>No match</source>
<translation>无匹配项</translation>
</message>
<message>
<source>No match so far.</source>
<translation>目前尚无匹配项。</translation>
</message>
<message>
<source>No match.</source>
<translation>无匹配项。</translation>
</message>
<message>
<source>No metrics: cannot be queried from here</source>
<translation>无指标：无法从本机查询</translation>
</message>
<message>
<source>No notable events: no slow command, surge, eviction, save or alert.</source>
<translation>没有重要事件：未出现慢查询、激增、淘汰、保存或告警。</translation>
</message>
<message>
<source>No operation in the trash holds a key with such a name.</source>
<translation>回收站中没有任何操作包含此名称的键。</translation>
</message>
<message>
<source>No password was given. --askpass needs a terminal.</source>
<translation>未提供密码。--askpass 需要在终端中使用。</translation>
</message>
<message>
<source>No pattern has changed.</source>
<translation>所有模式均无变化。</translation>
</message>
<message>
<source>No request or reply has been large.</source>
<translation>暂无过大的请求或回复。</translation>
</message>
<message>
<source>No safe backup can be made here, because the server has neither transactions nor RENAMENX. The keys can be deleted only without one.</source>
<translation>服务器既不支持事务也不支持 RENAMENX，因此无法在此安全备份。只能在不备份的情况下删除这些键。</translation>
</message>
<message>
<source>No samples yet</source>
<translation>暂无样本</translation>
</message>
<message>
<source>No saved connection or file has that name. %1</source>
<translation>没有该名称的已保存连接或文件。%1</translation>
</message>
<message>
<source>No sentinel tells where the master is. %1</source>
<translation>没有哨兵能提供主节点的地址。%1</translation>
</message>
<message>
<source>No sizes are known</source>
<translation>没有大小数据</translation>
</message>
<message>
<source>No subscriptions</source>
<translation>暂无订阅</translation>
</message>
<message>
<source>No value contains that text.</source>
<translation>没有值包含该文本。</translation>
</message>
<message>
<source>No value to show</source>
<translation>没有可显示的值</translation>
</message>
<message>
<source>Nobody holds it any more.</source>
<translation>该锁已无人持有。</translation>
</message>
<message>
<source>Node</source>
<translation>节点</translation>
</message>
<message>
<source>Nodes</source>
<translation>节点</translation>
</message>
<message>
<source>None</source>
<translation>无</translation>
</message>
<message>
<source>None for browsing. A cleanup checks what it needs in its preview.</source>
<translation>浏览不受限制。清理操作会在预览时检查所需条件。</translation>
</message>
<message>
<source>None of its strings holds JSON.</source>
<translation>其中没有任何字符串包含 JSON。</translation>
</message>
<message>
<source>None of the deleted keys was written again within %1.</source>
<translation>已删除的键在 %1 内均未被重新写入。</translation>
</message>
<message>
<source>None of these scores is a position.</source>
<translation>这些分值都不是地理位置。</translation>
</message>
<message>
<source>None.</source>
<translation>无。</translation>
</message>
<message>
<source>Normal: 5 ms per batch</source>
<translation>正常：每批 5 ms</translation>
</message>
<message>
<source>Not All of It Can Be Copied</source>
<translation>部分内容无法复制</translation>
</message>
<message>
<source>Not a valid regular expression: %1.</source>
<translation>不是有效的正则表达式：%1。</translation>
</message>
<message>
<source>Not all keys have been seen.</source>
<translation>尚未检查所有键。</translation>
</message>
<message>
<source>Not all keys were searched. %1</source>
<translation>部分键未搜索。%1</translation>
</message>
<message>
<source>Not complete: only the first %1.</source>
<translation>不完整：仅包含前 %1。</translation>
</message>
<message>
<source>Not counted here: %1.</source>
<translation>此处未计入：%1。</translation>
</message>
<message>
<source>Not found: %1.</source>
<translation>未找到：%1。</translation>
</message>
<message>
<source>Not held. The quorum is %1 of %2.</source>
<translation>未持有。法定票数为 %2 票中的 %1 票。</translation>
</message>
<message>
<source>Not in it</source>
<translation>不存在</translation>
</message>
<message>
<source>Not known to be whole: %1</source>
<translation>无法确定是否完整：%1</translation>
</message>
<message>
<source>Not listening</source>
<translation>未在监听</translation>
</message>
<message>
<source>Not only the database of SOURCE</source>
<translation>不限于 SOURCE 的数据库</translation>
</message>
<message>
<source>Not pending again, because they have been deleted from the stream: %1.</source>
<translation>未恢复为待确认状态，因为它们已从 Stream 中删除：%1。</translation>
</message>
<message>
<source>Not saved yet; %1</source>
<translation>尚未保存；%1</translation>
</message>
<message>
<source>Not sent.</source>
<translation>未发送。</translation>
</message>
<message>
<source>Not sent: the transaction or WATCH before it was lost with its connection. Begin again.</source>
<translation>未发送：之前的事务或 WATCH 已随连接断开而丢失。请重新开始。</translation>
</message>
<message>
<source>Notable events</source>
<translation>重要事件</translation>
</message>
<message>
<source>Nothing</source>
<translation>无内容</translation>
</message>
<message>
<source>Nothing has been changed yet</source>
<translation>尚无任何更改</translation>
</message>
<message>
<source>Nothing has been recorded of %1. Keep it open in the window, or run keyscope-cli record.</source>
<translation>尚无 %1 的任何记录。请在图形界面中保持该连接打开，或运行 keyscope-cli record。</translation>
</message>
<message>
<source>Nothing has been written.</source>
<translation>尚未写入任何内容。</translation>
</message>
<message>
<source>Nothing has passed the filter yet.</source>
<translation>暂无符合筛选条件的内容。</translation>
</message>
<message>
<source>Nothing here needs attention. Prefixes shows where the memory goes.</source>
<translation>没有需要关注的问题。可在“前缀”中查看内存分布。</translation>
</message>
<message>
<source>Nothing here.</source>
<translation>暂无内容。</translation>
</message>
<message>
<source>Nothing in database %1 matched the filter when it was scanned, %2 ago.</source>
<translation>%2 前扫描时，数据库 %1 中没有符合筛选条件的键。</translation>
</message>
<message>
<source>Nothing in database %1 matches the filter.</source>
<translation>数据库 %1 中没有符合筛选条件的键。</translation>
</message>
<message>
<source>Nothing is evicted, so TTLs may be too short, or the keys never set.</source>
<translation>没有键被淘汰，可能是 TTL 过短，或这些键从未写入。</translation>
</message>
<message>
<source>Nothing is watched</source>
<translation>暂无监视项</translation>
</message>
<message>
<source>Nothing listens on the socket %1. Check that the server is running.</source>
<translation>没有程序在监听套接字 %1。请确认服务器正在运行。</translation>
</message>
<message>
<source>Nothing matches.</source>
<translation>无匹配项。</translation>
</message>
<message>
<source>Nothing recorded</source>
<translation>暂无记录</translation>
</message>
<message>
<source>Nothing was done, because the lock %1 could not be taken. %2</source>
<translation>无法获取锁 %1，因此未执行任何操作。%2</translation>
</message>
<message>
<source>Nothing was recorded in the last %1.</source>
<translation>最近 %1 内没有任何记录。</translation>
</message>
<message>
<source>Nothing was recorded in this time. Keyscope records while it is connected.</source>
<translation>此时段内没有记录。Keyscope 只在连接期间记录。</translation>
</message>
<message>
<source>Nothing was run: a watched key changed during each attempt.</source>
<translation>未运行任何命令：每次尝试期间都有被监视的键发生变化。</translation>
</message>
<message>
<source>Nothing was undone. %1</source>
<translation>未撤销任何内容。%1</translation>
</message>
<message>
<source>Notifications</source>
<translation>通知</translation>
</message>
<message>
<source>Notifications are off</source>
<translation>通知未开启</translation>
</message>
<message>
<source>Notifications cannot be checked or turned on.</source>
<translation>无法检查或开启通知。</translation>
</message>
<message>
<source>Notifications keep the tree up to date.</source>
<translation>键树通过通知保持最新。</translation>
</message>
<message>
<source>Notify on</source>
<translation>通知条件</translation>
</message>
<message>
<source>OFF</source>
<translation>未开启</translation>
</message>
<message>
<source>OK</source>
<translation>正常</translation>
</message>
<message>
<source>ON DISK</source>
<translation>磁盘占用</translation>
</message>
<message>
<source>ON THE SERVER NOW</source>
<translation>服务器上的当前版本</translation>
</message>
<message>
<source>OPERATION</source>
<translation>操作</translation>
</message>
<message>
<source>Of %1</source>
<translation>来自 %1</translation>
</message>
<message>
<source>Of a text file that is not Unicode, such as windows-1252</source>
<translation>非 Unicode 文本文件的编码，如 windows-1252</translation>
</message>
<message>
<source>Older operations past the trash's limits were purged: %1.</source>
<translation>已彻底删除 %1 个超出回收站限额的较早操作。</translation>
</message>
<message>
<source>On DEL</source>
<translation>执行 DEL 时</translation>
</message>
<message>
<source>On FLUSHDB and FLUSHALL</source>
<translation>执行 FLUSHDB 和 FLUSHALL 时</translation>
</message>
<message>
<source>On Windows, the key of a client certificate must be an RSA key.</source>
<translation>在 Windows 上，客户端证书的私钥必须是 RSA 密钥。</translation>
</message>
<message>
<source>On startup</source>
<translation>启动时</translation>
</message>
<message>
<source>On the left: %1</source>
<translation>左侧：%1</translation>
</message>
<message>
<source>On the right: %1</source>
<translation>右侧：%1</translation>
</message>
<message>
<source>One by one</source>
<translation>逐条</translation>
</message>
<message>
<source>One core serves all of that. Cache it in the application, or split it.</source>
<translation>这些请求全由一个 CPU 核心处理。请在应用中缓存该键，或将其拆分。</translation>
</message>
<message>
<source>One glob per line. Matching keys are skipped by every cleanup of more than one key.</source>
<translation>每行一个通配符。凡是涉及多个键的清理，都会跳过匹配的键。</translation>
</message>
<message>
<source>One name per line</source>
<translation>每行一个键名</translation>
</message>
<message>
<source>One name per line, or a table with a column “key”</source>
<translation>每行一个键名，或含有“key”列的表格</translation>
</message>
<message>
<source>One of the hosts is not valid. Write each as host:port.</source>
<translation>存在无效的主机。每个主机都应写成 host:port。</translation>
</message>
<message>
<source>One of the options is not known. Keyscope's own are db, ssh, proxy and sentinel. It also takes a client library's for the login, the database, TLS and Sentinel.</source>
<translation>存在无法识别的选项。Keyscope 自身的选项有 db、ssh、proxy 和 sentinel，同时也支持客户端库中有关登录、数据库、TLS 和哨兵的选项。</translation>
</message>
<message>
<source>One of the two is an estimate, or not complete.</source>
<translation>两者之一是估算结果或不完整。</translation>
</message>
<message>
<source>One throttled scan measures every key, and resets the idle time of large keys only. A quick estimate measures a sample.</source>
<translation>通过一次限速扫描测量每个键，仅会重置较大键的空闲时间。快速估算只测量样本。</translation>
</message>
<message>
<source>Only %1 of the matching keys are listed. Narrow the pattern.</source>
<translation>仅列出了 %1 个匹配的键。请缩小模式的范围。</translation>
</message>
<message>
<source>Only Save (BGSAVE)</source>
<translation>仅保存（BGSAVE）</translation>
</message>
<message>
<source>Only a hash, set, sorted set, list or string can be split.</source>
<translation>只能拆分哈希、集合、有序集合、列表或字符串。</translation>
</message>
<message>
<source>Only a server can find similar elements. Copy the key to one.</source>
<translation>只有服务器才能查找相似元素。请将该键复制到服务器。</translation>
</message>
<message>
<source>Only a sorted set has scores to read as dates or positions.</source>
<translation>只有有序集合才有可解读为日期或位置的分值。</translation>
</message>
<message>
<source>Only count the keys and the conflicts</source>
<translation>仅统计键和冲突的数量</translation>
</message>
<message>
<source>Only database 0 can be opened.</source>
<translation>只能打开数据库 0。</translation>
</message>
<message>
<source>Only expiry, eviction and deletion</source>
<translation>仅过期、淘汰和删除</translation>
</message>
<message>
<source>Only for ACL users</source>
<translation>仅 ACL 用户需要填写</translation>
</message>
<message>
<source>Only if it asks for a login</source>
<translation>仅在需要登录时填写</translation>
</message>
<message>
<source>Only keys not used for this long, such as 30d</source>
<translation>仅限空闲时间达到此时长的键，如 30d</translation>
</message>
<message>
<source>Only keys that match the filter are loaded.</source>
<translation>仅加载了符合筛选条件的键。</translation>
</message>
<message>
<source>Only keys that match this; can be repeated</source>
<translation>仅限与此匹配的键；可多次指定</translation>
</message>
<message>
<source>Only keys that never expire</source>
<translation>仅限永不过期的键</translation>
</message>
<message>
<source>Only keys that take more memory, such as 10kb</source>
<translation>仅限内存占用超过此值的键，如 10kb</translation>
</message>
<message>
<source>Only large keys were asked for their length.</source>
<translation>仅查询了较大键的长度。</translation>
</message>
<message>
<source>Only list them</source>
<translation>仅列出</translation>
</message>
<message>
<source>Only names are known</source>
<translation>仅能获知键名</translation>
</message>
<message>
<source>Only string, hash, list, set, zset, stream, array, vectorset, or a module's type</source>
<translation>仅限 string、hash、list、set、zset、stream、array、vectorset 或某个模块类型</translation>
</message>
<message>
<source>Only the class %1 itself can read what it has written.</source>
<translation>类 %1 写入的内容只有它自己才能读取。</translation>
</message>
<message>
<source>Only the server understands this type, and it does not tell whether the value is small enough to be read in one command.</source>
<translation>只有服务器能解析此类型，而服务器不会告知该值是否小到可以用一条命令读取。</translation>
</message>
<message>
<source>Only this database of the file</source>
<translation>仅限文件中的此数据库</translation>
</message>
<message>
<source>Only this field of a hash</source>
<translation>仅限哈希的此字段</translation>
</message>
<message>
<source>Open</source>
<translation>打开</translation>
</message>
<message>
<source>Open AOF Folder…</source>
<translation>打开 AOF 文件夹…</translation>
</message>
<message>
<source>Open File…</source>
<translation>打开文件…</translation>
</message>
<message>
<source>Open a Folder with an AOF or RDB Files</source>
<translation>打开包含 AOF 或 RDB 文件的文件夹</translation>
</message>
<message>
<source>Open a key by its name</source>
<translation>按键名打开键</translation>
</message>
<message>
<source>Open an RDB or AOF File</source>
<translation>打开 RDB 或 AOF 文件</translation>
</message>
<message>
<source>Open connections and files. To use another, connect to it or open its file first.</source>
<translation>此处为已打开的连接和文件。如需使用其他连接或文件，请先连接或打开。</translation>
</message>
<message>
<source>Open connections rose from %1 to %2.</source>
<translation>当前连接数从 %1 升至 %2。</translation>
</message>
<message>
<source>Open keys</source>
<translation>已打开的键</translation>
</message>
<message>
<source>Open or close a folder</source>
<translation>展开或折叠文件夹</translation>
</message>
<message>
<source>Open the Key</source>
<translation>打开该键</translation>
</message>
<message>
<source>Open the Keys as They Were Before</source>
<translation>查看此操作前的数据</translation>
</message>
<message>
<source>Open the key of a row</source>
<translation>打开某一行对应的键</translation>
</message>
<message>
<source>Opening %1…</source>
<translation>正在打开 %1…</translation>
</message>
<message>
<source>Operation %1 cannot be resumed here.</source>
<translation>无法在此处继续操作 %1。</translation>
</message>
<message>
<source>Operation %1 has left keys on the server under temporary names. Undo or resume it first.</source>
<translation>操作 %1 在服务器上留下了使用临时名称的键。请先撤销或继续该操作。</translation>
</message>
<message>
<source>Operation %1 is in use by another job.</source>
<translation>操作 %1 正被另一个任务使用。</translation>
</message>
<message>
<source>Operation %1 is still running.</source>
<translation>操作 %1 仍在运行。</translation>
</message>
<message>
<source>Operations</source>
<translation>操作</translation>
</message>
<message>
<source>Options</source>
<translation>选项</translation>
</message>
<message>
<source>Options…</source>
<translation>选项…</translation>
</message>
<message>
<source>Order</source>
<translation>排序</translation>
</message>
<message>
<source>Other</source>
<translation>其他</translation>
</message>
<message>
<source>Other bytes follow its end, at byte %1.</source>
<translation>数据结束后还有其他字节，位于第 %1 字节。</translation>
</message>
<message>
<source>Other clients wait about this long at most.</source>
<translation>其他客户端最多大约等待这么久。</translation>
</message>
<message>
<source>Other computers could reach %1, so serving there needs a password.</source>
<translation>其他计算机可能访问到 %1，因此在该地址上提供服务必须设置密码。</translation>
</message>
<message>
<source>Other databases are at the top right.</source>
<translation>可在右上角切换到其他数据库。</translation>
</message>
<message>
<source>Other sentinels</source>
<translation>其他哨兵</translation>
</message>
<message>
<source>Otherwise they are skipped. After the rename, a client's write creates a new key.</source>
<translation>否则将跳过这些键。重命名后，客户端的写入会创建新键。</translation>
</message>
<message>
<source>Over %1 keys change a second, so Keyscope has stopped tracking them to spare the server. It tries again later, and rescans the tree meanwhile.</source>
<translation>每秒有超过 %1 个键发生变更，为减轻服务器负担，Keyscope 已停止跟踪。稍后会重试，在此期间会重新扫描键树。</translation>
</message>
<message>
<source>Over %1 keys change a second, which is too many to follow.</source>
<translation>每秒有超过 %1 个键发生变化，数量过多，无法跟踪。</translation>
</message>
<message>
<source>Overview</source>
<translation>概览</translation>
</message>
<message>
<source>Overwrite with Mine</source>
<translation>用我的版本覆盖</translation>
</message>
<message>
<source>PACE</source>
<translation>速率</translation>
</message>
<message>
<source>PARTIAL</source>
<translation>不完整</translation>
</message>
<message>
<source>PATH</source>
<translation>路径</translation>
</message>
<message>
<source>PATTERN</source>
<translation>模式</translation>
</message>
<message>
<source>PENDING</source>
<translation>待确认</translation>
</message>
<message>
<source>PER CALL</source>
<translation>平均耗时</translation>
</message>
<message>
<source>POLLING</source>
<translation>轮询</translation>
</message>
<message>
<source>POSITION</source>
<translation>位置</translation>
</message>
<message>
<source>PRODUCTION</source>
<translation>生产环境</translation>
</message>
<message>
<source>PROTECTED PATTERNS</source>
<translation>保护规则</translation>
</message>
<message>
<source>Pace</source>
<translation>速率</translation>
</message>
<message>
<source>Pages (*.html)</source>
<translation>网页 (*.html)</translation>
</message>
<message>
<source>Part %1 of this key is missing.</source>
<translation>缺少此键的第 %1 部分。</translation>
</message>
<message>
<source>Part names</source>
<translation>子键名称</translation>
</message>
<message>
<source>Parts</source>
<translation>份数</translation>
</message>
<message>
<source>Pass&amp;word</source>
<translation>密码(&amp;W)</translation>
</message>
<message>
<source>Passphrase for the TLS key %1</source>
<translation>TLS 私钥 %1 的口令</translation>
</message>
<message>
<source>Password</source>
<translation>密码</translation>
</message>
<message>
<source>Password command</source>
<translation>密码命令</translation>
</message>
<message>
<source>Password for %1</source>
<translation>%1 的密码</translation>
</message>
<message>
<source>Password of %1 on %2</source>
<translation>%1 在 %2 上的密码</translation>
</message>
<message>
<source>Password of %1 on the proxy %2</source>
<translation>%1 在代理 %2 上的密码</translation>
</message>
<message>
<source>Past a limit the oldest operations are purged. Change the limits in Preferences.</source>
<translation>超出限额后，最早的操作会被彻底删除。可在“首选项”中更改限额。</translation>
</message>
<message>
<source>Paste redis://user:password@host:6379/0, or redis-cli -h host …</source>
<translation>粘贴 redis://user:password@host:6379/0 或 redis-cli -h host …</translation>
</message>
<message>
<source>Path</source>
<translation>路径</translation>
</message>
<message>
<source>Pattern</source>
<translation>模式</translation>
</message>
<message>
<source>Patterns</source>
<translation>模式</translation>
</message>
<message>
<source>Pause</source>
<translation>暂停</translation>
</message>
<message>
<source>Pause Feed</source>
<translation>暂停动态</translation>
</message>
<message>
<source>Pause bulk jobs while they strain the server</source>
<translation>批量任务使服务器压力过大时暂停任务</translation>
</message>
<message>
<source>Paused</source>
<translation>已暂停</translation>
</message>
<message>
<source>Paused to spare the server</source>
<translation>已暂停，以减轻服务器负载</translation>
</message>
<message>
<source>Paused, because the lock %1 was lost. %2 Continue takes it again.</source>
<translation>锁 %1 已丢失，因此已暂停。%2 单击“继续”可重新获取。</translation>
</message>
<message>
<source>Paused. %1 It goes on by itself; Ctrl+C stops.</source>
<translation>已暂停。%1 稍后会自动继续；按 Ctrl+C 停止。</translation>
</message>
<message>
<source>Permission</source>
<translation>权限</translation>
</message>
<message>
<source>Persistence</source>
<translation>持久化</translation>
</message>
<message>
<source>Pipeline</source>
<translation>管道</translation>
</message>
<message>
<source>Port</source>
<translation>端口</translation>
</message>
<message>
<source>Port %1</source>
<translation>端口 %1</translation>
</message>
<message>
<source>Port %1 is in use by another program. Choose another.</source>
<translation>端口 %1 已被其他程序占用。请选择其他端口。</translation>
</message>
<message>
<source>Position</source>
<translation>位置</translation>
</message>
<message>
<source>Positions</source>
<translation>地理位置</translation>
</message>
<message>
<source>Preferences</source>
<translation>首选项</translation>
</message>
<message>
<source>Preferences…</source>
<translation>首选项…</translation>
</message>
<message>
<source>Prefix</source>
<translation>前缀</translation>
</message>
<message>
<source>Prefix to add</source>
<translation>要添加的前缀</translation>
</message>
<message>
<source>Prefix to remove</source>
<translation>要移除的前缀</translation>
</message>
<message>
<source>Prefixes</source>
<translation>前缀</translation>
</message>
<message>
<source>Preview</source>
<translation>预览</translation>
</message>
<message>
<source>Preview: %1 from %2 would be imported.</source>
<translation>预览：将从 %2 导入 %1。</translation>
</message>
<message>
<source>Preview: %1 would be written to %2</source>
<translation>预览：将向 %2 写入 %1</translation>
</message>
<message>
<source>Preview: %1, %2, %3 big. Nothing was changed; add --yes to go on.</source>
<translation>预览：%1，共 %2，其中 %3 个大 Key。未做任何更改；加上 --yes 即可执行。</translation>
</message>
<message>
<source>Previous Match (Shift+Enter)</source>
<translation>上一个匹配项（Shift+Enter）</translation>
</message>
<message>
<source>Previous Tab</source>
<translation>上一个标签页</translation>
</message>
<message>
<source>Print all but ASCII as \xNN from now on, as redis-cli does</source>
<translation>此后像 redis-cli 一样，将所有非 ASCII 内容输出为 \xNN</translation>
</message>
<message>
<source>Print keyspace notifications as they come</source>
<translation>实时输出键空间通知</translation>
</message>
<message>
<source>Print one JSON object per line</source>
<translation>每行输出一个 JSON 对象</translation>
</message>
<message>
<source>Print the alerts that hold now; the exit code is 1 if there are any</source>
<translation>输出当前的告警；如有告警，退出码为 1</translation>
</message>
<message>
<source>Print the value of a key, decoded</source>
<translation>输出键解码后的值</translation>
</message>
<message>
<source>Print what has been recorded of a server</source>
<translation>输出某台服务器的已有记录</translation>
</message>
<message>
<source>Probably in it</source>
<translation>可能存在</translation>
</message>
<message>
<source>Product</source>
<translation>产品</translation>
</message>
<message>
<source>Production: open read-only, confirm bulk changes by typing the name</source>
<translation>生产环境：以只读方式打开，批量更改时需输入名称确认</translation>
</message>
<message>
<source>Production: open read-only, confirm cleanups by typing the name</source>
<translation>生产环境：以只读方式打开，清理时需输入名称确认</translation>
</message>
<message>
<source>Protected patterns</source>
<translation>保护规则</translation>
</message>
<message>
<source>Protobuf Schema</source>
<translation>Protobuf Schema</translation>
</message>
<message>
<source>Proxy</source>
<translation>代理</translation>
</message>
<message>
<source>Proxy password</source>
<translation>代理密码</translation>
</message>
<message>
<source>Proxy user</source>
<translation>代理用户名</translation>
</message>
<message>
<source>Pub/Sub</source>
<translation>发布/订阅</translation>
</message>
<message>
<source>Publish</source>
<translation>发布</translation>
</message>
<message>
<source>Published on %1</source>
<translation>向 %1 发布了消息</translation>
</message>
<message>
<source>Purge</source>
<translation>彻底删除</translation>
</message>
<message>
<source>Purge from the Trash?</source>
<translation>从回收站彻底删除？</translation>
</message>
<message>
<source>Purged %1.</source>
<translation>已彻底删除 %1。</translation>
</message>
<message>
<source>Purged from the trash</source>
<translation>已从回收站彻底删除</translation>
</message>
<message>
<source>Purged from the trash, past its size or age limit</source>
<translation>超出大小或保留期限，已从回收站彻底删除</translation>
</message>
<message>
<source>Purge…</source>
<translation>彻底删除…</translation>
</message>
<message>
<source>Purple</source>
<translation>紫色</translation>
</message>
<message>
<source>Put this in its place, or before every name</source>
<translation>用此前缀替换去掉的部分，或将其加在每个键名之前</translation>
</message>
<message>
<source>Qt has no TLS backend here. Install OpenSSL.</source>
<translation>本机的 Qt 没有可用的 TLS 后端。请安装 OpenSSL。</translation>
</message>
<message>
<source>Quick Estimate</source>
<translation>快速估算</translation>
</message>
<message>
<source>Quit</source>
<translation>退出</translation>
</message>
<message>
<source>Quoted as in the console</source>
<translation>引号用法与控制台相同</translation>
</message>
<message>
<source>RDB</source>
<translation>RDB</translation>
</message>
<message>
<source>RDB version %1 is too new to be sure of; Keyscope knows 1 to %2 from Redis and %3 from Valkey</source>
<translation>RDB 版本 %1 过新，无法保证正确读取；Keyscope 支持 Redis 的版本 1 到 %2，以及 Valkey 的版本 %3</translation>
</message>
<message>
<source>RDB, AOF, JSON, CSV, commands or another tool's dump; also .gz and .zst</source>
<translation>RDB、AOF、JSON、CSV、命令或其他工具的转储文件；也支持 .gz 和 .zst</translation>
</message>
<message>
<source>RDB, AOF, JSON, RESP, CSV, commands or a key dump, plain or in gzip or zstd; - for standard input</source>
<translation>RDB、AOF、JSON、RESP、CSV、命令或键转储，可以未压缩，也可以经 gzip 或 zstd 压缩；- 表示标准输入</translation>
</message>
<message>
<source>RDB: a snapshot that Redis 7.0 loads</source>
<translation>RDB：Redis 7.0 可加载的快照</translation>
</message>
<message>
<source>READS/S</source>
<translation>读/秒</translation>
</message>
<message>
<source>RECOVERED</source>
<translation>已恢复</translation>
</message>
<message>
<source>REPLICA</source>
<translation>从节点</translation>
</message>
<message>
<source>REPLY</source>
<translation>响应</translation>
</message>
<message>
<source>RESP: commands for redis-cli --pipe</source>
<translation>RESP：供 redis-cli --pipe 使用的命令</translation>
</message>
<message>
<source>RESTRICTIONS</source>
<translation>限制</translation>
</message>
<message>
<source>RUNNING</source>
<translation>进行中</translation>
</message>
<message>
<source>Rails cache</source>
<translation>Rails 缓存</translation>
</message>
<message>
<source>Range of time</source>
<translation>时间范围</translation>
</message>
<message>
<source>Reach a node that announces FROM at TO; can be repeated</source>
<translation>通过 TO 访问通告地址为 FROM 的节点；可多次指定</translation>
</message>
<message>
<source>Reached %1</source>
<translation>已送达 %1</translation>
</message>
<message>
<source>Read as: %1</source>
<translation>解析为：%1</translation>
</message>
<message>
<source>Read it as</source>
<translation>读取方式</translation>
</message>
<message>
<source>Read the values</source>
<translation>查看数值</translation>
</message>
<message>
<source>Read-Only</source>
<translation>只读</translation>
</message>
<message>
<source>Read-only: never unlock</source>
<translation>只读：永不解锁</translation>
</message>
<message>
<source>Reading</source>
<translation>正在读取</translation>
</message>
<message>
<source>Reading %1 stopped at byte %2: %3.</source>
<translation>读取 %1 时在第 %2 字节处停止：%3。</translation>
</message>
<message>
<source>Reading both keys…</source>
<translation>正在读取两个键…</translation>
</message>
<message>
<source>Reading it in one go blocks the server.</source>
<translation>一次性读取它会阻塞服务器。</translation>
</message>
<message>
<source>Reading stopped: %1</source>
<translation>读取已停止：%1</translation>
</message>
<message>
<source>Reading the file, in KB</source>
<translation>正在读取文件（KB）</translation>
</message>
<message>
<source>Reading the trash</source>
<translation>正在读取回收站</translation>
</message>
<message>
<source>Reading the value…</source>
<translation>正在读取值…</translation>
</message>
<message>
<source>Reads</source>
<translation>读取</translation>
</message>
<message>
<source>Reads and Writes…</source>
<translation>读写…</translation>
</message>
<message>
<source>Reads that find no key (many)</source>
<translation>未命中键的读取（量大）</translation>
</message>
<message>
<source>Reads that found no key: %1 a second, against %2 before.</source>
<translation>未命中键的读取：每秒 %1 次，此前为 %2 次。</translation>
</message>
<message>
<source>Recall a line</source>
<translation>调出历史命令</translation>
</message>
<message>
<source>Recent Files</source>
<translation>最近的文件</translation>
</message>
<message>
<source>Record metrics and raise alerts in the background</source>
<translation>在后台记录指标并发出告警</translation>
</message>
<message>
<source>Recording %1. Ctrl+C ends it.</source>
<translation>正在记录 %1。按 Ctrl+C 结束。</translation>
</message>
<message>
<source>Recovered from “%1”.</source>
<translation>已从“%1”中恢复。</translation>
</message>
<message>
<source>Red</source>
<translation>红色</translation>
</message>
<message>
<source>Redis 7.0's format cannot hold this value. JSON Lines can.</source>
<translation>Redis 7.0 的格式无法保存此值，JSON Lines 则可以。</translation>
</message>
<message>
<source>Redis 7.0's format has no settings or ids of idempotent producers, and gives released entries to a consumer with an empty name. JSON Lines keeps them.</source>
<translation>Redis 7.0 的格式不包含幂等生产者的设置和 ID，并会将已释放的条目分配给名称为空的消费者。JSON Lines 可保留这些内容。</translation>
</message>
<message>
<source>Redis cannot change an entry. The copy goes to the end of the stream.</source>
<translation>Redis 无法修改条目。副本将追加到 Stream 末尾。</translation>
</message>
<message>
<source>Redis data (*.rdb *.aof *.manifest *.gz *.zst)</source>
<translation>Redis 数据 (*.rdb *.aof *.manifest *.gz *.zst)</translation>
</message>
<message>
<source>Redlock: you hold the lock while a majority of the chosen servers grant it. Choose three or five independent masters.</source>
<translation>Redlock：只要所选服务器中的多数授予该锁，你就持有它。请选择三个或五个相互独立的主节点。</translation>
</message>
<message>
<source>Refresh</source>
<translation>刷新</translation>
</message>
<message>
<source>Regex</source>
<translation>正则表达式</translation>
</message>
<message>
<source>Release</source>
<translation>释放</translation>
</message>
<message>
<source>Release Across Servers</source>
<translation>跨服务器释放</translation>
</message>
<message>
<source>Release Lock…</source>
<translation>释放锁…</translation>
</message>
<message>
<source>Release the Lock?</source>
<translation>释放锁？</translation>
</message>
<message>
<source>Released the lock %1, held by %2</source>
<translation>释放了由 %2 持有的锁 %1</translation>
</message>
<message>
<source>Removals</source>
<translation>键移除</translation>
</message>
<message>
<source>Remove</source>
<translation>移除</translation>
</message>
<message>
<source>Remove %1</source>
<translation>移除 %1</translation>
</message>
<message>
<source>Remove %1?</source>
<translation>移除 %1？</translation>
</message>
<message>
<source>Remove Anyway</source>
<translation>仍然移除</translation>
</message>
<message>
<source>Remove Connection?</source>
<translation>移除连接？</translation>
</message>
<message>
<source>Remove Connection…</source>
<translation>移除连接…</translation>
</message>
<message>
<source>Remove Consumer…</source>
<translation>移除消费者…</translation>
</message>
<message>
<source>Remove Elements</source>
<translation>移除元素</translation>
</message>
<message>
<source>Remove Group…</source>
<translation>移除消费者组…</translation>
</message>
<message>
<source>Remove TTL</source>
<translation>移除 TTL</translation>
</message>
<message>
<source>Remove TTLs</source>
<translation>移除 TTL</translation>
</message>
<message>
<source>Remove TTLs…</source>
<translation>移除 TTL…</translation>
</message>
<message>
<source>Remove at New Index</source>
<translation>在新索引处移除</translation>
</message>
<message>
<source>Remove data, or raise the limit.</source>
<translation>请删除数据或提高上限。</translation>
</message>
<message>
<source>Remove from Favourites</source>
<translation>从收藏中移除</translation>
</message>
<message>
<source>Remove the Consumer %1?</source>
<translation>移除消费者 %1？</translation>
</message>
<message>
<source>Remove the Group %1?</source>
<translation>移除消费者组 %1？</translation>
</message>
<message>
<source>Remove the TTL</source>
<translation>移除 TTL</translation>
</message>
<message>
<source>Remove the TTL of %1</source>
<translation>移除 %1 的 TTL</translation>
</message>
<message>
<source>Removed</source>
<translation>已移除</translation>
</message>
<message>
<source>Removed %1</source>
<translation>已移除 %1</translation>
</message>
<message>
<source>Removed %1 from %2</source>
<translation>从 %2 中移除了 %1</translation>
</message>
<message>
<source>Removed by UNLINK: the name goes at once. Redis frees a value of more than 64 allocations in the background.</source>
<translation>用 UNLINK 删除：键名立即消失。内存分配超过 64 次的值由 Redis 在后台释放。</translation>
</message>
<message>
<source>Removed by one %1. A string is a single block of memory and is freed at once; no lazyfree setting changes that.</source>
<translation>用一条 %1 删除。字符串是一整块内存，会一次性释放；任何 lazyfree 设置都不会改变这一点。</translation>
</message>
<message>
<source>Removed by one DEL.</source>
<translation>用一条 DEL 删除。</translation>
</message>
<message>
<source>Removed consumer %1 from group %2 of %3</source>
<translation>从 %3 的消费者组 %2 中移除了消费者 %1</translation>
</message>
<message>
<source>Removed group %1 from %2</source>
<translation>从 %2 中移除了消费者组 %1</translation>
</message>
<message>
<source>Removed the TTL of %1</source>
<translation>已移除 %1的 TTL</translation>
</message>
<message>
<source>Removed the TTL of %1 of %2</source>
<translation>移除了 %2 中%1的 TTL</translation>
</message>
<message>
<source>Rename</source>
<translation>重命名</translation>
</message>
<message>
<source>Rename Element…</source>
<translation>重命名元素…</translation>
</message>
<message>
<source>Rename Field</source>
<translation>重命名字段</translation>
</message>
<message>
<source>Rename Key</source>
<translation>重命名键</translation>
</message>
<message>
<source>Rename Member</source>
<translation>重命名成员</translation>
</message>
<message>
<source>Rename a key that never stops changing, then copy and delete it</source>
<translation>对持续变化的键先重命名，再复制并删除</translation>
</message>
<message>
<source>Rename and Delete…</source>
<translation>重命名并删除…</translation>
</message>
<message>
<source>Rename constantly written keys before deleting them</source>
<translation>对持续被写入的键，先重命名再删除</translation>
</message>
<message>
<source>Rename: restore beside it as %1</source>
<translation>重命名：另行恢复为 %1</translation>
</message>
<message>
<source>Renamed %1 of %2 to %3</source>
<translation>将 %2 的%1重命名为 %3</translation>
</message>
<message>
<source>Renamed %1 to %2</source>
<translation>将 %1 重命名为 %2</translation>
</message>
<message>
<source>Rename…</source>
<translation>重命名…</translation>
</message>
<message>
<source>Reopen the last connections</source>
<translation>重新打开上次的连接</translation>
</message>
<message>
<source>Replace</source>
<translation>替换</translation>
</message>
<message>
<source>Replace It?</source>
<translation>是否替换？</translation>
</message>
<message>
<source>Replace from File</source>
<translation>从文件替换</translation>
</message>
<message>
<source>Replace from File…</source>
<translation>从文件替换…</translation>
</message>
<message>
<source>Replace the File</source>
<translation>替换文件</translation>
</message>
<message>
<source>Replace: move the key that is there to the trash</source>
<translation>替换：将已有的键移入回收站</translation>
</message>
<message>
<source>Replaced %1 by the undo of %2</source>
<translation>撤销 %2 时替换了 %1</translation>
</message>
<message>
<source>Replaced keys of another database are in the trash as %1.</source>
<translation>另一个数据库中被替换的键已存入回收站，记为 %1。</translation>
</message>
<message>
<source>Replica</source>
<translation>从节点</translation>
</message>
<message>
<source>Replica behind</source>
<translation>从节点落后</translation>
</message>
<message>
<source>Replication down</source>
<translation>复制中断</translation>
</message>
<message>
<source>Replication is down: the replica %1 is no longer connected.</source>
<translation>复制已中断：从节点 %1 已断开连接。</translation>
</message>
<message>
<source>Replication is down: this replica has no link to its master %1.</source>
<translation>复制已中断：此从节点未连接到其主节点 %1。</translation>
</message>
<message>
<source>Replies</source>
<translation>响应</translation>
</message>
<message>
<source>Reply</source>
<translation>响应</translation>
</message>
<message>
<source>Reset Font Size</source>
<translation>重置字号</translation>
</message>
<message>
<source>Restore</source>
<translation>恢复</translation>
</message>
<message>
<source>Restore %1</source>
<translation>恢复 %1</translation>
</message>
<message>
<source>Restore All undoes it.</source>
<translation>“全部恢复”会撤销此操作。</translation>
</message>
<message>
<source>Restore All…</source>
<translation>全部恢复…</translation>
</message>
<message>
<source>Restore Selected Keys…</source>
<translation>恢复所选键…</translation>
</message>
<message>
<source>Restore from the Trash</source>
<translation>从回收站恢复</translation>
</message>
<message>
<source>Restore the Notification Setting?</source>
<translation>恢复通知设置？</translation>
</message>
<message>
<source>Restore to this server instead, or give the login for the original one</source>
<translation>改为恢复到此处，或以此方式登录</translation>
</message>
<message>
<source>Restore under a new name if the name is in use</source>
<translation>保留冲突的键，以其他键名恢复</translation>
</message>
<message>
<source>Restored %1</source>
<translation>已恢复 %1</translation>
</message>
<message>
<source>Restoring</source>
<translation>正在恢复</translation>
</message>
<message>
<source>Restricted</source>
<translation>受限</translation>
</message>
<message>
<source>Result</source>
<translation>结果</translation>
</message>
<message>
<source>Results appear here while it runs.</source>
<translation>分析过程中，结果会显示在这里。</translation>
</message>
<message>
<source>Resume does the rest, and Restore All undoes it.</source>
<translation>“继续”会完成剩余部分，“全部恢复”会撤销此操作。</translation>
</message>
<message>
<source>Resume or Undo…</source>
<translation>继续或撤销…</translation>
</message>
<message>
<source>Resume…</source>
<translation>继续…</translation>
</message>
<message>
<source>Retries</source>
<translation>重试次数</translation>
</message>
<message>
<source>Retries: </source>
<translation>重试次数： </translation>
</message>
<message>
<source>Revert</source>
<translation>还原</translation>
</message>
<message>
<source>Rewind the AOF</source>
<translation>回溯 AOF</translation>
</message>
<message>
<source>Rewrite the AOF?</source>
<translation>重写 AOF？</translation>
</message>
<message>
<source>Rewrite the AOF…</source>
<translation>重写 AOF…</translation>
</message>
<message>
<source>Route by key</source>
<translation>按键名路由</translation>
</message>
<message>
<source>Rows repeat a field or a member with another value. The last one counts.</source>
<translation>有些行的字段或成员重复，但值不同。以最后一个为准。</translation>
</message>
<message>
<source>Rows that repeat the header are left out: %1.</source>
<translation>已忽略与表头重复的行：%1。</translation>
</message>
<message>
<source>Rows with spaces around a cell: %1. Such spaces count only inside quotes.</source>
<translation>单元格两侧带空格的行：%1。此类空格只有在引号内才会保留。</translation>
</message>
<message>
<source>Rows without a name are left out: %1.</source>
<translation>已排除没有键名的行：%1。</translation>
</message>
<message>
<source>Run</source>
<translation>运行</translation>
</message>
<message>
<source>Run Anyway</source>
<translation>仍然运行</translation>
</message>
<message>
<source>Run Batch</source>
<translation>运行批量命令</translation>
</message>
<message>
<source>Run MONITOR?</source>
<translation>运行 MONITOR？</translation>
</message>
<message>
<source>Run MONITOR…</source>
<translation>运行 MONITOR…</translation>
</message>
<message>
<source>Run Script</source>
<translation>运行脚本</translation>
</message>
<message>
<source>Run This?</source>
<translation>确定运行？</translation>
</message>
<message>
<source>Run this, without a shell, to get the password or token</source>
<translation>运行此命令（不经过 shell）以获取密码或令牌</translation>
</message>
<message>
<source>Run with --help for the usage.</source>
<translation>加上 --help 运行可查看用法。</translation>
</message>
<message>
<source>Running</source>
<translation>正在运行</translation>
</message>
<message>
<source>Running MONITOR for %1.</source>
<translation>正在运行 MONITOR，持续 %1。</translation>
</message>
<message>
<source>SAFETY</source>
<translation>安全防护</translation>
</message>
<message>
<source>SAVE</source>
<translation>保存</translation>
</message>
<message>
<source>SCORE</source>
<translation>分值</translation>
</message>
<message>
<source>SECTION</source>
<translation>分类</translation>
</message>
<message>
<source>SELECT needs a database number below 1,024.</source>
<translation>SELECT 需要小于 1,024 的数据库编号。</translation>
</message>
<message>
<source>SENTINEL</source>
<translation>哨兵</translation>
</message>
<message>
<source>SERVER</source>
<translation>服务器</translation>
</message>
<message>
<source>SHARE</source>
<translation>占比</translation>
</message>
<message>
<source>SHARE OF ALL KEYS</source>
<translation>占全部键比例</translation>
</message>
<message>
<source>SHARE OF KEYS</source>
<translation>键数占比</translation>
</message>
<message>
<source>SHARE OF TIME</source>
<translation>耗时占比</translation>
</message>
<message>
<source>SHORTCUT</source>
<translation>快捷键</translation>
</message>
<message>
<source>SHUTDOWN stops the server for all its clients, and Keyscope cannot start it again.</source>
<translation>SHUTDOWN 会停止服务器，影响其所有客户端，且 Keyscope 无法再次启动它。</translation>
</message>
<message>
<source>SIMILARITY</source>
<translation>相似度</translation>
</message>
<message>
<source>SIZE</source>
<translation>大小</translation>
</message>
<message>
<source>SIZE ↓</source>
<translation>大小 ↓</translation>
</message>
<message>
<source>SLOT</source>
<translation>槽</translation>
</message>
<message>
<source>SLOTS</source>
<translation>槽</translation>
</message>
<message>
<source>SLOW</source>
<translation>慢查询</translation>
</message>
<message>
<source>SNAPSHOT</source>
<translation>快照</translation>
</message>
<message>
<source>SOURCE VS TARGET</source>
<translation>源与目标对比</translation>
</message>
<message>
<source>SOURCE is a sentinel; use the master of this name</source>
<translation>SOURCE 是哨兵；使用此名称的主节点</translation>
</message>
<message>
<source>SOURCE is redis://[user[:password]@]host[:port][/db], rediss://..., unix://path, the name of
a saved connection, the path of an RDB or AOF file or AOF folder, or embedded. REDISCLI_AUTH
can hold the password, KEYSCOPE_SENTINEL_AUTH that of the sentinels, and KEYSCOPE_PROXY_AUTH
that of a proxy; on a terminal, a missing one is asked for.
PATH?before=POSITION is an AOF as it was before a position that rewind lists.
Write any byte in a name as \xNN. Exit codes: 0 done, 1 failed or partly done, 2 wrong usage.</source>
<translation>SOURCE 可以是 redis://[user[:password]@]host[:port][/db]、rediss://...、unix://path、
已保存连接的名称、RDB 或 AOF 文件或 AOF 文件夹的路径，或 embedded。
REDISCLI_AUTH 可存放密码，KEYSCOPE_SENTINEL_AUTH 存放哨兵的密码，
KEYSCOPE_PROXY_AUTH 存放代理的密码；在终端中，缺少密码时会提示输入。
PATH?before=POSITION 表示 AOF 在 rewind 所列某个位置之前的状态。
键名中的任意字节都可写作 \xNN。退出码：0 完成，1 失败或部分完成，2 用法错误。</translation>
</message>
<message>
<source>SSH</source>
<translation>SSH</translation>
</message>
<message>
<source>SSH Prompt</source>
<translation>SSH 提示</translation>
</message>
<message>
<source>SSH host</source>
<translation>SSH 主机</translation>
</message>
<message>
<source>SSH to %1 failed (%2). %3</source>
<translation>通过 SSH 连接 %1 失败（%2）。%3</translation>
</message>
<message>
<source>SSH to %1 needs a password, a passphrase or the confirmation of a host key, and got none.</source>
<translation>通过 SSH 连接 %1 需要密码、密钥口令或确认主机密钥，但均未提供。</translation>
</message>
<message>
<source>SSH to %1 works, but from there %2 cannot be reached. Give the address as that host sees it, and check that it allows TCP forwarding.</source>
<translation>已通过 SSH 连接到 %1，但从该主机无法访问 %2。请填写该主机可访问的地址，并确认它允许 TCP 转发。</translation>
</message>
<message>
<source>STALE</source>
<translation>已过时</translation>
</message>
<message>
<source>STALL</source>
<translation>卡顿</translation>
</message>
<message>
<source>START</source>
<translation>启动</translation>
</message>
<message>
<source>STATE</source>
<translation>状态</translation>
</message>
<message>
<source>SURGE</source>
<translation>激增</translation>
</message>
<message>
<source>SYNCING</source>
<translation>同步中</translation>
</message>
<message>
<source>Safety</source>
<translation>安全防护</translation>
</message>
<message>
<source>Safety…</source>
<translation>安全防护…</translation>
</message>
<message>
<source>Same as the host</source>
<translation>与主机相同</translation>
</message>
<message>
<source>Sample Reads and Writes…</source>
<translation>读写采样…</translation>
</message>
<message>
<source>Sample Traffic</source>
<translation>示例流量</translation>
</message>
<message>
<source>Sample data needs an empty database, so that it overwrites nothing. Switch to one.</source>
<translation>示例数据需要空数据库，以免覆盖现有内容。请切换到空数据库。</translation>
</message>
<message>
<source>Save</source>
<translation>保存</translation>
</message>
<message>
<source>Save Analysis as JSON…</source>
<translation>将分析保存为 JSON…</translation>
</message>
<message>
<source>Save Element to File…</source>
<translation>将元素保存到文件…</translation>
</message>
<message>
<source>Save Mine</source>
<translation>保存我的版本</translation>
</message>
<message>
<source>Save Only</source>
<translation>仅保存</translation>
</message>
<message>
<source>Save Script</source>
<translation>保存脚本</translation>
</message>
<message>
<source>Save Script…</source>
<translation>保存脚本…</translation>
</message>
<message>
<source>Save Value to File…</source>
<translation>将值保存到文件…</translation>
</message>
<message>
<source>Save Your Edit?</source>
<translation>保存修改？</translation>
</message>
<message>
<source>Save a Snapshot?</source>
<translation>保存快照？</translation>
</message>
<message>
<source>Save a Snapshot…</source>
<translation>保存快照…</translation>
</message>
<message>
<source>Save at New Index</source>
<translation>在新索引处保存</translation>
</message>
<message>
<source>Save or AOF write failed</source>
<translation>保存或 AOF 写入失败</translation>
</message>
<message>
<source>Save the Analysis</source>
<translation>保存分析结果</translation>
</message>
<message>
<source>Save the rows as a table; - for standard output</source>
<translation>将各行保存为表格；- 表示标准输出</translation>
</message>
<message>
<source>Save to File</source>
<translation>保存到文件</translation>
</message>
<message>
<source>Saved %1 to %2.</source>
<translation>已将 %1 保存到 %2。</translation>
</message>
<message>
<source>Saved as %1.</source>
<translation>已保存为 %1。</translation>
</message>
<message>
<source>Saved scripts</source>
<translation>已保存的脚本</translation>
</message>
<message>
<source>Saved scripts are available in every connection.</source>
<translation>已保存的脚本可在所有连接中使用。</translation>
</message>
<message>
<source>Saving makes the key again, with only this in it and no TTL.</source>
<translation>保存将重新创建此键，其中只包含此内容，且没有 TTL。</translation>
</message>
<message>
<source>Saving safely takes WATCH and MULTI, or EVAL, and the server refuses both. %1 %2</source>
<translation>安全保存需要 WATCH 和 MULTI，或者 EVAL，但这两种方式都被服务器拒绝。%1 %2</translation>
</message>
<message>
<source>Say on which channel to publish.</source>
<translation>请指定要发布到的频道。</translation>
</message>
<message>
<source>Say which keys are meant. For every key, use --match '*'.</source>
<translation>请指定要处理哪些键。如需选择所有键，请使用 --match '*'。</translation>
</message>
<message>
<source>Scanning</source>
<translation>正在扫描</translation>
</message>
<message>
<source>Scanning…</source>
<translation>正在扫描…</translation>
</message>
<message>
<source>Schema file</source>
<translation>Schema 文件</translation>
</message>
<message>
<source>Score</source>
<translation>分值</translation>
</message>
<message>
<source>Scores: auto</source>
<translation>分值：自动</translation>
</message>
<message>
<source>Script</source>
<translation>脚本</translation>
</message>
<message>
<source>Search</source>
<translation>搜索</translation>
</message>
<message>
<source>Search fields</source>
<translation>搜索字段</translation>
</message>
<message>
<source>Search names</source>
<translation>搜索名称</translation>
</message>
<message>
<source>Search the values too. This fetches the fields that it looks through.</source>
<translation>同时搜索值。这需要获取被搜索的各个字段。</translation>
</message>
<message>
<source>Searching</source>
<translation>正在搜索</translation>
</message>
<message>
<source>Searching…</source>
<translation>正在搜索…</translation>
</message>
<message>
<source>Second key</source>
<translation>第二个键</translation>
</message>
<message>
<source>See every command</source>
<translation>查看每条命令</translation>
</message>
<message>
<source>Select All</source>
<translation>全选</translation>
</message>
<message>
<source>Select Text</source>
<translation>选择文本</translation>
</message>
<message>
<source>Select a key to read and edit its value.</source>
<translation>选择一个键以查看和编辑其值。</translation>
</message>
<message>
<source>Select a key to see the value that was saved.</source>
<translation>选择一个键以查看保存的值。</translation>
</message>
<message>
<source>Select one element.</source>
<translation>请选择一个元素。</translation>
</message>
<message>
<source>Select one key to split.</source>
<translation>请选择一个要拆分的键。</translation>
</message>
<message>
<source>Selection</source>
<translation>选择范围</translation>
</message>
<message>
<source>Sentinel</source>
<translation>哨兵</translation>
</message>
<message>
<source>Sentinel password</source>
<translation>哨兵密码</translation>
</message>
<message>
<source>Sentinel user</source>
<translation>哨兵用户名</translation>
</message>
<message>
<source>Separator</source>
<translation>分隔符</translation>
</message>
<message>
<source>Separator and pace are saved per server, so they also apply when you connect to it by URL.</source>
<translation>分隔符和速率按服务器保存，因此通过 URL 连接该服务器时同样适用。</translation>
</message>
<message>
<source>Separator…</source>
<translation>分隔符…</translation>
</message>
<message>
<source>Serve</source>
<translation>启动服务</translation>
</message>
<message>
<source>Serve on a Port</source>
<translation>在端口上提供服务</translation>
</message>
<message>
<source>Serve on a Port…</source>
<translation>在端口上提供服务…</translation>
</message>
<message>
<source>Server</source>
<translation>服务器</translation>
</message>
<message>
<source>Server Details</source>
<translation>服务器详情</translation>
</message>
<message>
<source>Server Details…</source>
<translation>服务器详情…</translation>
</message>
<message>
<source>Server name (SNI)</source>
<translation>服务器名称（SNI）</translation>
</message>
<message>
<source>Servers</source>
<translation>服务器</translation>
</message>
<message>
<source>Serving on %1, port %2. Click to stop.</source>
<translation>正在 %1 的端口 %2 上提供服务。单击可停止。</translation>
</message>
<message>
<source>Serving on Port %1</source>
<translation>正在端口 %1 上提供服务</translation>
</message>
<message>
<source>Set</source>
<translation>集合</translation>
</message>
<message>
<source>Set Field TTL…</source>
<translation>设置字段 TTL…</translation>
</message>
<message>
<source>Set Last Delivered ID</source>
<translation>设置最后投递的 ID</translation>
</message>
<message>
<source>Set Last Delivered ID…</source>
<translation>设置最后投递的 ID…</translation>
</message>
<message>
<source>Set TTL</source>
<translation>设置 TTL</translation>
</message>
<message>
<source>Set TTLs…</source>
<translation>设置 TTL…</translation>
</message>
<message>
<source>Set TTL…</source>
<translation>设置 TTL…</translation>
</message>
<message>
<source>Set a TTL on %1</source>
<translation>已为 %1设置 TTL</translation>
</message>
<message>
<source>Set or remove the TTL of keys, with a backup in the trash</source>
<translation>设置或移除键的 TTL，并备份到回收站</translation>
</message>
<message>
<source>Set the TTL of %1 of %2 to %3</source>
<translation>将 %2 中%1的 TTL 设为 %3</translation>
</message>
<message>
<source>Set the TTL of %1 to %2</source>
<translation>将 %1 的 TTL 设为 %2</translation>
</message>
<message>
<source>Sets</source>
<translation>集合</translation>
</message>
<message>
<source>Several lines were pasted, so they are in the batch editor.</source>
<translation>粘贴了多行内容，已放入批量命令编辑器。</translation>
</message>
<message>
<source>Share</source>
<translation>占比</translation>
</message>
<message>
<source>Share of the keys</source>
<translation>键的比例</translation>
</message>
<message>
<source>Show Clients</source>
<translation>查看客户端</translation>
</message>
<message>
<source>Show Commands</source>
<translation>查看命令</translation>
</message>
<message>
<source>Show Details</source>
<translation>显示详情</translation>
</message>
<message>
<source>Show Keys</source>
<translation>显示键</translation>
</message>
<message>
<source>Show More</source>
<translation>显示更多</translation>
</message>
<message>
<source>Show Nodes</source>
<translation>查看节点</translation>
</message>
<message>
<source>Show Prefixes</source>
<translation>查看前缀</translation>
</message>
<message>
<source>Show Slow Log</source>
<translation>查看慢查询日志</translation>
</message>
<message>
<source>Show as Tree</source>
<translation>以树形显示</translation>
</message>
<message>
<source>Show more of the last reply</source>
<translation>显示上一条响应的更多内容</translation>
</message>
<message>
<source>Show the values of some keys through your Protobuf schema, or through a program of your own. A decoder holds for all connections, and for keyscope-cli show.</source>
<translation>通过你的 Protobuf Schema 或自己的程序来显示某些键的值。解码器对所有连接以及 keyscope-cli show 均有效。</translation>
</message>
<message>
<source>Show what has grown since this saved analysis</source>
<translation>显示自这份已保存的分析以来的增长情况</translation>
</message>
<message>
<source>Similar to %1</source>
<translation>与 %1 相似的元素</translation>
</message>
<message>
<source>Simulate visitors using the sample shop</source>
<translation>模拟访客使用示例商店</translation>
</message>
<message>
<source>Since %1: %2 in size, and %3 in keys.</source>
<translation>自 %1 以来：大小 %2，键数 %3。</translation>
</message>
<message>
<source>Size</source>
<translation>大小</translation>
</message>
<message>
<source>Size now</source>
<translation>当前大小</translation>
</message>
<message>
<source>Sizes are estimates of what a server would hold. TTLs are as of %1.</source>
<translation>大小是按数据在服务器中的占用估算的。TTL 以 %1 为准。</translation>
</message>
<message>
<source>Sizes are not known.</source>
<translation>无法获知大小。</translation>
</message>
<message>
<source>Skip a row of totals</source>
<translation>跳过合计行</translation>
</message>
<message>
<source>Skip: leave the key that is there</source>
<translation>跳过：保留已有的键</translation>
</message>
<message>
<source>Slot</source>
<translation>槽</translation>
</message>
<message>
<source>Slot %1 on %2</source>
<translation>槽 %1，位于 %2</translation>
</message>
<message>
<source>Slots</source>
<translation>槽</translation>
</message>
<message>
<source>Slots of the cluster whose master does not answer: %1.</source>
<translation>集群中主节点无响应的槽：%1。</translation>
</message>
<message>
<source>Slow Log</source>
<translation>慢查询日志</translation>
</message>
<message>
<source>Slow Log Threshold</source>
<translation>慢查询日志阈值</translation>
</message>
<message>
<source>Slow Log Threshold…</source>
<translation>慢查询日志阈值…</translation>
</message>
<message>
<source>Slow commands, restarts, alerts and the like, in place of the samples</source>
<translation>输出慢命令、重启、告警等事件，而非采样数据</translation>
</message>
<message>
<source>Slow log</source>
<translation>慢查询日志</translation>
</message>
<message>
<source>Slower, but memory comes back gradually. Where the server has no UNLINK this is always done.</source>
<translation>速度较慢，但内存会逐步释放。服务器不支持 UNLINK 时始终采用此方式。</translation>
</message>
<message>
<source>Smaller Font</source>
<translation>减小字号</translation>
</message>
<message>
<source>Snapshot (RDB)</source>
<translation>快照（RDB）</translation>
</message>
<message>
<source>Some notifications are off</source>
<translation>部分通知未开启</translation>
</message>
<message>
<source>Some of these bytes are not %1, so the text cannot be edited in this view.</source>
<translation>部分字节不是有效的 %1，因此无法在此视图中编辑文本。</translation>
</message>
<message>
<source>Some text, in upper or lower case</source>
<translation>任意文本，不区分大小写</translation>
</message>
<message>
<source>Somebody else has changed %1 since, so it is left as it is.</source>
<translation>%1 此后已被他人修改，因此保持现状。</translation>
</message>
<message>
<source>Somebody else has changed the setting since, so it is left as it is.</source>
<translation>此设置后来已被其他人更改，因此保持不变。</translation>
</message>
<message>
<source>Somebody else has taken HOTKEYS over.</source>
<translation>HOTKEYS 已被他人接管。</translation>
</message>
<message>
<source>Something follows the end of the value.</source>
<translation>值结束后还有多余内容。</translation>
</message>
<message>
<source>Soonest to expire first.</source>
<translation>最早过期的排在最前。</translation>
</message>
<message>
<source>Sort by Size</source>
<translation>按大小排序</translation>
</message>
<message>
<source>Sort by TTL</source>
<translation>按 TTL 排序</translation>
</message>
<message>
<source>Sorted set</source>
<translation>有序集合</translation>
</message>
<message>
<source>Sorted sets</source>
<translation>有序集合</translation>
</message>
<message>
<source>Sorting is limited to %1 elements and %2.</source>
<translation>排序最多支持 %1 个元素，且大小不超过 %2。</translation>
</message>
<message>
<source>Source and target are one database, so only the keys that start with %1 are copied.</source>
<translation>源和目标是同一个数据库，因此只复制以 %1 开头的键。</translation>
</message>
<message>
<source>Split</source>
<translation>拆分</translation>
</message>
<message>
<source>Split %1</source>
<translation>拆分 %1</translation>
</message>
<message>
<source>Split %1</source>
<comment>it is done</comment>
<translation>已拆分 %1</translation>
</message>
<message>
<source>Split a Key</source>
<translation>拆分键</translation>
</message>
<message>
<source>Split one key into several</source>
<translation>将一个键拆分为多个</translation>
</message>
<message>
<source>Splitting</source>
<translation>正在拆分</translation>
</message>
<message>
<source>Split…</source>
<translation>拆分…</translation>
</message>
<message>
<source>Star a key to list it here</source>
<translation>收藏的键会列在这里</translation>
</message>
<message>
<source>Started %1</source>
<translation>已启动 %1</translation>
</message>
<message>
<source>Starting…</source>
<translation>正在启动…</translation>
</message>
<message>
<source>Stop</source>
<translation>停止</translation>
</message>
<message>
<source>Stop Batch</source>
<translation>停止批量命令</translation>
</message>
<message>
<source>Stop Script</source>
<translation>停止脚本</translation>
</message>
<message>
<source>Stop Watching</source>
<translation>停止监视</translation>
</message>
<message>
<source>Stop after</source>
<translation>运行时长</translation>
</message>
<message>
<source>Stopped by closing the connection. If the server had already carried it out, that stands.</source>
<translation>已通过关闭连接来停止。如果服务器已执行该命令，其结果仍然有效。</translation>
</message>
<message>
<source>Stopped by the brakes. Make room, or go without --brakes.</source>
<translation>已被自动暂停机制停止。请腾出空间，或去掉 --brakes 再运行。</translation>
</message>
<message>
<source>Stopped early. %1</source>
<translation>已提前停止。%1</translation>
</message>
<message>
<source>Stopping. The server accepts SCRIPT KILL only after a script has run for 5 s.</source>
<translation>正在停止。脚本运行满 5 s 后，服务器才会接受 SCRIPT KILL。</translation>
</message>
<message>
<source>Stopping…</source>
<translation>正在停止…</translation>
</message>
<message>
<source>Storage</source>
<translation>存储</translation>
</message>
<message>
<source>Stream</source>
<translation>Stream</translation>
</message>
<message>
<source>Streams</source>
<translation>Stream</translation>
</message>
<message>
<source>String</source>
<translation>字符串</translation>
</message>
<message>
<source>Strings</source>
<translation>字符串</translation>
</message>
<message>
<source>Strings over</source>
<translation>字符串超过</translation>
</message>
<message>
<source>Subscribe</source>
<translation>订阅</translation>
</message>
<message>
<source>Subscribe to a channel above. The glob * shows all of them.</source>
<translation>请在上方订阅频道。使用通配符 * 可显示所有频道。</translation>
</message>
<message>
<source>Such as mymaster</source>
<translation>如 mymaster</translation>
</message>
<message>
<source>Switch Light and Dark</source>
<translation>切换浅色/深色</translation>
</message>
<message>
<source>Switch escapes (\xNN) on or off</source>
<translation>开启或关闭转义（\xNN）</translation>
</message>
<message>
<source>System CA certificates</source>
<translation>系统 CA 证书</translation>
</message>
<message>
<source>System default</source>
<translation>跟随系统</translation>
</message>
<message>
<source>TCP</source>
<translation>TCP</translation>
</message>
<message>
<source>THRESHOLD</source>
<translation>阈值</translation>
</message>
<message>
<source>TIME</source>
<translation>时间</translation>
</message>
<message>
<source>TLS</source>
<translation>TLS</translation>
</message>
<message>
<source>TLS, SSH and Sentinel need a host and a port.</source>
<translation>TLS、SSH 和哨兵需要主机和端口。</translation>
</message>
<message>
<source>TO WHICH KEYS</source>
<translation>针对哪些键</translation>
</message>
<message>
<source>TOOK</source>
<translation>耗时</translation>
</message>
<message>
<source>TOTAL LENGTH</source>
<translation>总长度</translation>
</message>
<message>
<source>TOTAL TIME</source>
<translation>总耗时</translation>
</message>
<message>
<source>TRASH</source>
<translation>回收站</translation>
</message>
<message>
<source>TRIAL</source>
<translation>试删</translation>
</message>
<message>
<source>TRIAL RUN</source>
<translation>试删</translation>
</message>
<message>
<source>TRIES</source>
<translation>投递次数</translation>
</message>
<message>
<source>TTL</source>
<translation>TTL</translation>
</message>
<message>
<source>TTL &lt; 10m</source>
<translation>TTL &lt; 10m</translation>
</message>
<message>
<source>TTL &lt; 1d</source>
<translation>TTL &lt; 1d</translation>
</message>
<message>
<source>TTL &lt; 1h</source>
<translation>TTL &lt; 1h</translation>
</message>
<message>
<source>TTL &lt; 1m</source>
<translation>TTL &lt; 1m</translation>
</message>
<message>
<source>TTL &lt; 7d</source>
<translation>TTL &lt; 7d</translation>
</message>
<message>
<source>TTL in ms</source>
<translation>TTL（ms）</translation>
</message>
<message>
<source>TTL in seconds</source>
<translation>TTL（秒）</translation>
</message>
<message>
<source>TTL ↑</source>
<translation>TTL ↑</translation>
</message>
<message>
<source>TYPE</source>
<translation>类型</translation>
</message>
<message>
<source>Tables (*.csv)</source>
<translation>表格 (*.csv)</translation>
</message>
<message>
<source>Take the transaction that DISCARD ends out of the file.</source>
<translation>请从文件中删除以 DISCARD 结束的事务。</translation>
</message>
<message>
<source>Take this off the start of names</source>
<translation>从键名开头去掉此前缀</translation>
</message>
<message>
<source>Taking the lock…</source>
<translation>正在获取锁…</translation>
</message>
<message>
<source>Teal</source>
<translation>青色</translation>
</message>
<message>
<source>Test</source>
<translation>测试</translation>
</message>
<message>
<source>Testing…</source>
<translation>正在测试…</translation>
</message>
<message>
<source>Text</source>
<translation>文本</translation>
</message>
<message>
<source>Text in %1</source>
<translation>%1 编码的文本</translation>
</message>
<message>
<source>Text is expected, or {"base64": …} with valid base64.</source>
<translation>此处应为文本，或包含有效 base64 的 {"base64": …}。</translation>
</message>
<message>
<source>Text with *, ? or [ is a glob, as in SCAN MATCH. Choose Contains to take it literally.</source>
<translation>含有 *、? 或 [ 的文本会被视为通配符，与 SCAN MATCH 相同。如需按字面匹配，请选择“包含”。</translation>
</message>
<message>
<source>Text, Hex and Bitmap read it as you scroll. Load it whole, or save it to a file.</source>
<translation>文本、十六进制和位图视图会随滚动读取。请完整加载，或将其保存到文件。</translation>
</message>
<message>
<source>That analysis is of %1, database %2.</source>
<translation>那份分析针对的是 %1 的数据库 %2。</translation>
</message>
<message>
<source>That cannot be part of a transaction.</source>
<translation>该命令不能用在事务中。</translation>
</message>
<message>
<source>That command is for the console.</source>
<translation>该命令只能在控制台中使用。</translation>
</message>
<message>
<source>That file exists. It is replaced only once the new one is whole.</source>
<translation>该文件已存在。新文件完整写入后才会将其替换。</translation>
</message>
<message>
<source>That is a lot of data. To continue, type the connection's name: %1</source>
<translation>这将涉及大量数据。要继续，请输入连接名称：%1</translation>
</message>
<message>
<source>That is subscribed to already.</source>
<translation>已订阅过该项。</translation>
</message>
<message>
<source>That is the same server as %1, and a server has one vote.</source>
<translation>它与 %1 是同一台服务器，而每台服务器只有一票。</translation>
</message>
<message>
<source>That is the whole database. To continue, type the connection's name: %1</source>
<translation>这将涉及整个数据库。要继续，请输入连接名称：%1</translation>
</message>
<message>
<source>That was a trial, and %1 are left. You can also decide later, under Trash.</source>
<translation>本次为试删，还剩 %1。也可以稍后在“回收站”中再作决定。</translation>
</message>
<message>
<source>That was not accepted.</source>
<translation>上次的凭据未被接受。</translation>
</message>
<message>
<source>That would delete the key at once. To delete it, use Delete, which keeps a backup.</source>
<translation>这会立即删除该键。如需删除，请使用“删除”，它会保留备份。</translation>
</message>
<message>
<source>That would leave the connection with replies that do not match its commands.</source>
<translation>这会导致连接上的回复与命令无法对应。</translation>
</message>
<message>
<source>The ACL user</source>
<translation>ACL 用户</translation>
</message>
<message>
<source>The ACL user on the sentinels</source>
<translation>哨兵上的 ACL 用户</translation>
</message>
<message>
<source>The AOF changes this key with a command that Keyscope cannot replay.</source>
<translation>AOF 中使用了 Keyscope 无法重放的命令来修改此键。</translation>
</message>
<message>
<source>The JSON ends before its closing bracket, so the file is cut short.</source>
<translation>JSON 在右括号出现之前就结束了，说明文件被截断。</translation>
</message>
<message>
<source>The JSON that begins here does not end, so the file is cut short.</source>
<translation>从此处开始的 JSON 没有结尾，说明文件被截断。</translation>
</message>
<message>
<source>The SSH key</source>
<translation>SSH 密钥</translation>
</message>
<message>
<source>The TLS handshake with %1 failed (%2). Check that this port speaks TLS.</source>
<translation>与 %1 的 TLS 握手失败（%2）。请确认此端口支持 TLS。</translation>
</message>
<message>
<source>The TTL of the field %1</source>
<translation>字段 %1 的 TTL</translation>
</message>
<message>
<source>The TTL “%1” may have a decimal mark, or groups of thousands. Write it in whole seconds.</source>
<translation>TTL“%1”中可能是小数点，也可能是千位分隔符。请用整数秒表示。</translation>
</message>
<message>
<source>The TTL, such as 2h</source>
<translation>TTL，如 2h</translation>
</message>
<message>
<source>The URL has no path, as in unix:///run/redis/redis.sock.</source>
<translation>URL 缺少路径，应形如 unix:///run/redis/redis.sock。</translation>
</message>
<message>
<source>The address leads to another server than it did for the preview, so nothing was changed. %1</source>
<translation>该地址指向的服务器与预览时不同，因此未做任何更改。%1</translation>
</message>
<message>
<source>The archive is damaged, or has no connections.yaml.</source>
<translation>压缩包已损坏，或其中没有 connections.yaml。</translation>
</message>
<message>
<source>The archive is damaged.</source>
<translation>压缩包已损坏。</translation>
</message>
<message>
<source>The backup may not fit: the disk has %1 free. If it fills up, the work stops and nothing is lost.</source>
<translation>备份可能放不下：磁盘剩余 %1。如果磁盘写满，操作会停止，不会丢失任何数据。</translation>
</message>
<message>
<source>The backup of “%1” (%2) is erased, and the operation can no longer be undone. The log keeps its record.</source>
<translation>“%1”的备份（%2）将被清除，该操作将无法再撤销。日志中仍会保留其记录。</translation>
</message>
<message>
<source>The bytes as they are</source>
<translation>原始字节</translation>
</message>
<message>
<source>The cell %1</source>
<translation>单元格 %1</translation>
</message>
<message>
<source>The certificate of %1 has expired or is not valid yet. Have it renewed, and check this computer's clock.</source>
<translation>%1 的证书已过期或尚未生效。请更新证书，并检查本机的时钟。</translation>
</message>
<message>
<source>The certificate of %1 is for %2, not for %3. Connect by that name, or give it as the server name (SNI).</source>
<translation>%1 的证书是颁发给 %2 的，而不是 %3。请使用证书中的名称连接，或将其设为服务器名称（SNI）。</translation>
</message>
<message>
<source>The certificate of %1 is not trusted (%2). Give the certificate of the authority (CA) that signed it.</source>
<translation>%1 的证书不受信任（%2）。请提供签发该证书的颁发机构（CA）的证书。</translation>
</message>
<message>
<source>The certificate was not verified.</source>
<translation>未验证证书。</translation>
</message>
<message>
<source>The changes are not all on the disk, and those that are not will be lost when the keyspace closes. %1</source>
<translation>更改尚未全部写入磁盘，未写入的部分将在键空间关闭时丢失。%1</translation>
</message>
<message>
<source>The check of the certificate must be “none” or “required”.</source>
<translation>证书验证方式必须是“none”或“required”。</translation>
</message>
<message>
<source>The client certificate</source>
<translation>客户端证书</translation>
</message>
<message>
<source>The client certificate cannot be used. Check that the key belongs to it.</source>
<translation>无法使用客户端证书。请检查私钥是否与其匹配。</translation>
</message>
<message>
<source>The cluster cannot take this transaction now.</source>
<translation>集群目前无法处理此事务。</translation>
</message>
<message>
<source>The cluster does not serve this key for now.</source>
<translation>集群暂时无法为此键提供服务。</translation>
</message>
<message>
<source>The cluster has no keys.</source>
<translation>集群中没有键。</translation>
</message>
<message>
<source>The cluster is down: its state is “%1”.</source>
<translation>集群不可用：其状态为“%1”。</translation>
</message>
<message>
<source>The cluster kept moving keys during the scan, so some may be missing. Try again when the resharding has ended.</source>
<translation>扫描期间集群一直在迁移键，因此可能有遗漏。请在重新分片结束后重试。</translation>
</message>
<message>
<source>The column “%1” is read as the milliseconds left, counted from the import.</source>
<translation>“%1”列按从现在起的剩余毫秒数读取。</translation>
</message>
<message>
<source>The column “%1” is read as the moment of expiry.</source>
<translation>“%1”列按过期时刻读取。</translation>
</message>
<message>
<source>The column “%1” is read as the seconds left, counted from the import.</source>
<translation>“%1”列按从现在起的剩余秒数读取。</translation>
</message>
<message>
<source>The column “%1” may hold an expiry. It can be imported as seconds left, milliseconds left or a date. Say which, or leave it out.</source>
<translation>“%1”列可能是过期时间。它可以按剩余秒数、剩余毫秒数或日期导入。请指明是哪一种，或忽略该列。</translation>
</message>
<message>
<source>The column “%1” may hold the time left or the moment of expiry, in seconds or in milliseconds. Say which, or leave it out.</source>
<translation>“%1”列可能是剩余时间或过期时刻，单位可能是秒或毫秒。请指定是哪一种，或忽略该列。</translation>
</message>
<message>
<source>The columns “%1” and “%2” are both taken for “%3”. Say which to leave out.</source>
<translation>“%1”和“%2”两列都被识别为“%3”。请指定忽略哪一列。</translation>
</message>
<message>
<source>The command line has a quote that is not closed.</source>
<translation>命令行中有未闭合的引号。</translation>
</message>
<message>
<source>The command names no program.</source>
<translation>命令未指定程序。</translation>
</message>
<message>
<source>The commands are run in memory, apart from the server's data. Only the resulting keys are imported.</source>
<translation>这些命令在内存中隔离运行，只导入运行后留下的键。</translation>
</message>
<message>
<source>The compression and other layers around the value, outermost first. Saving puts them back.</source>
<translation>值外部的压缩及其他封装层，由外到内排列。保存时会重新封装。</translation>
</message>
<message>
<source>The connection has been closed.</source>
<translation>连接已关闭。</translation>
</message>
<message>
<source>The connection string names no host.</source>
<translation>连接字符串未指定主机。</translation>
</message>
<message>
<source>The connection to %1 was lost.</source>
<translation>与 %1 的连接已断开。</translation>
</message>
<message>
<source>The connection was closed.</source>
<translation>连接已关闭。</translation>
</message>
<message>
<source>The consumer %1</source>
<translation>消费者 %1</translation>
</message>
<message>
<source>The content of the type %1 cannot be read.</source>
<translation>无法读取 %1 类型的内容。</translation>
</message>
<message>
<source>The copy gets the same value and TTL.</source>
<translation>副本将具有相同的值和 TTL。</translation>
</message>
<message>
<source>The data is %1 over this limit.</source>
<translation>数据量已超出此上限 %1。</translation>
</message>
<message>
<source>The data stands at this limit.</source>
<translation>数据量已达到此上限。</translation>
</message>
<message>
<source>The database after -n must be a number.</source>
<translation>-n 后的数据库必须是数字。</translation>
</message>
<message>
<source>The database after the slash must be a number, such as /0.</source>
<translation>斜杠后的数据库必须是数字，如 /0。</translation>
</message>
<message>
<source>The database must be a number below 1,024.</source>
<translation>数据库必须是小于 1,024 的数字。</translation>
</message>
<message>
<source>The database must be a number.</source>
<translation>数据库编号必须是数字。</translation>
</message>
<message>
<source>The database number %1 is too high.</source>
<translation>数据库编号 %1 过大。</translation>
</message>
<message>
<source>The defaults apply, and changes are not saved.</source>
<translation>现使用默认设置，且更改不会保存。</translation>
</message>
<message>
<source>The diagnostics are on the clipboard. They hold no secrets, addresses, key names or values.</source>
<translation>诊断信息已复制到剪贴板，其中不含密码、地址、键名或值。</translation>
</message>
<message>
<source>The document has nothing at this path.</source>
<translation>文档的此路径下没有内容。</translation>
</message>
<message>
<source>The duration must be above zero.</source>
<translation>时长必须大于零。</translation>
</message>
<message>
<source>The duration must be at most 100 years.</source>
<translation>时长不能超过 100 年。</translation>
</message>
<message>
<source>The earlier %1 is kept, because not every key could be exported.</source>
<translation>由于部分键未能导出，已保留原有的 %1。</translation>
</message>
<message>
<source>The earlier parts of this key are missing.</source>
<translation>缺少此键前面的部分。</translation>
</message>
<message>
<source>The editor holds at most %1, and %2 per line. For more, use Replace from File.</source>
<translation>编辑器一次最多处理 %1，单行最多 %2。如需处理更多内容，请使用“从文件替换”。</translation>
</message>
<message>
<source>The element %1</source>
<translation>元素 %1</translation>
</message>
<message>
<source>The element no longer exists.</source>
<translation>该元素已不存在。</translation>
</message>
<message>
<source>The embedded keyspace cannot be loaded. %1 No file was changed. Open %2 as a file to see what can be read, or move it away to start empty.</source>
<translation>无法加载内置键空间。%1 未更改任何文件。可将 %2 作为文件打开以查看能读取的内容，或将其移走，从空的键空间开始。</translation>
</message>
<message>
<source>The embedded keyspace closed the connection.</source>
<translation>内置键空间已关闭连接。</translation>
</message>
<message>
<source>The embedded keyspace is always open.</source>
<translation>内置键空间始终处于打开状态。</translation>
</message>
<message>
<source>The embedded keyspace is empty</source>
<translation>内置键空间为空</translation>
</message>
<message>
<source>The embedded keyspace is open elsewhere</source>
<translation>内置键空间已在别处打开</translation>
</message>
<message>
<source>The entry %1</source>
<translation>条目 %1</translation>
</message>
<message>
<source>The exact name. It opens even if the scan has not come to it.</source>
<translation>请输入准确的键名。即使尚未扫描到该键也能打开。</translation>
</message>
<message>
<source>The export would replace the file that it is made from.</source>
<translation>导出会覆盖其源文件。</translation>
</message>
<message>
<source>The field %1</source>
<translation>字段 %1</translation>
</message>
<message>
<source>The field no longer exists.</source>
<translation>该字段已不存在。</translation>
</message>
<message>
<source>The field of a list must be its index.</source>
<translation>列表的字段必须是其索引。</translation>
</message>
<message>
<source>The file begins like the output of redis-cli, but this is no name in quotes. Take the line out, or say that the file has one name per line.</source>
<translation>文件开头像是 redis-cli 的输出，但此处不是带引号的键名。请删除该行，或指定文件为每行一个键名。</translation>
</message>
<message>
<source>The file has changed while it was read.</source>
<translation>文件在读取期间发生了变化。</translation>
</message>
<message>
<source>The file has no key for its client certificate. Choose one under TLS.</source>
<translation>文件中没有其客户端证书的私钥。请在“TLS”中选择。</translation>
</message>
<message>
<source>The file has no keys in database %1.</source>
<translation>文件中没有数据库 %1 的键。</translation>
</message>
<message>
<source>The file has the databases %1. Say which one to import.</source>
<translation>文件包含数据库 %1。请指定要导入哪一个。</translation>
</message>
<message>
<source>The file has their passwords in the clear, so delete it once they work.</source>
<translation>该文件以明文存有这些连接的密码，请在确认连接可用后将其删除。</translation>
</message>
<message>
<source>The file is read-only. TTLs are as of %1, when it was saved. Keys that have expired since are marked.</source>
<translation>文件为只读。TTL 以文件保存时（%1）为准，此后已过期的键带有标记。</translation>
</message>
<message>
<source>The file's databases %1 each go into the one of the same number.</source>
<translation>文件中的数据库 %1 将分别导入编号相同的数据库。</translation>
</message>
<message>
<source>The file's keys are of database %1, and go into database %2.</source>
<translation>文件中的键属于数据库 %1，将导入数据库 %2。</translation>
</message>
<message>
<source>The file's name must end in .rdb, .jsonl, .resp or .csv. To compress it, add .gz or .zst.</source>
<translation>文件名必须以 .rdb、.jsonl、.resp 或 .csv 结尾。如需压缩，请再加上 .gz 或 .zst。</translation>
</message>
<message>
<source>The filter shows %1. It only hides the others: those that are ticked stay in the plan.</source>
<translation>筛选出 %1。其余的键只是被隐藏：已勾选的仍在计划中。</translation>
</message>
<message>
<source>The first %1 are listed.</source>
<translation>仅列出前 %1 项。</translation>
</message>
<message>
<source>The first keys</source>
<translation>前几个键</translation>
</message>
<message>
<source>The first line, %1, is taken for a name. If it is the cursor of a SCAN, take it out.</source>
<translation>第一行 %1 被视为键名。如果它是 SCAN 的游标，请将其删去。</translation>
</message>
<message>
<source>The first rows of the file</source>
<translation>文件的前几行</translation>
</message>
<message>
<source>The flags for that are --encoding, --keys-as, --column, --header, --dates, --expiry and --from-db; see --help.</source>
<translation>相关选项有 --encoding、--keys-as、--column、--header、--dates、--expiry 和 --from-db；详见 --help。</translation>
</message>
<message>
<source>The fullest slots of each node</source>
<translation>各节点中键最多的槽</translation>
</message>
<message>
<source>The group %1</source>
<translation>消费者组 %1</translation>
</message>
<message>
<source>The group reads the entries after this ID: 0 for all, $ for new ones only.</source>
<translation>消费者组将读取此 ID 之后的条目：0 表示全部，$ 表示仅新条目。</translation>
</message>
<message>
<source>The hash has no field “%1”.</source>
<translation>该哈希没有字段“%1”。</translation>
</message>
<message>
<source>The history is being stored again.</source>
<translation>已恢复保存历史记录。</translation>
</message>
<message>
<source>The history is not kept, because %1 cannot be read. %2</source>
<translation>无法读取 %1，因此不保存历史记录。%2</translation>
</message>
<message>
<source>The history was damaged, so a new one was begun. The old one is %1.</source>
<translation>历史记录已损坏，已重新开始记录。旧文件为 %1。</translation>
</message>
<message>
<source>The hit rate is %1</source>
<translation>命中率为 %1</translation>
</message>
<message>
<source>The host is just a name or an IP address. A URL, or host:port, goes into the first field.</source>
<translation>主机只需填写主机名或 IP 地址。URL 或 host:port 请填入第一个输入框。</translation>
</message>
<message>
<source>The host key of %1, or of a host on the way, has changed, so someone may be listening in. If the change is expected, remove the old key with ssh-keygen -R.</source>
<translation>%1 或途经主机的主机密钥已改变，可能有人正在窃听。如果此变更在预期之内，请用 ssh-keygen -R 移除旧密钥。</translation>
</message>
<message>
<source>The host of %1 was not found. Check its spelling.</source>
<translation>找不到 %1 的主机。请检查拼写。</translation>
</message>
<message>
<source>The ids that its producers gave to entries that have been deleted are not kept.</source>
<translation>其生产者为已删除条目指定的 ID 不会保留。</translation>
</message>
<message>
<source>The ids that the stream remembers of its idempotent producers are not kept, so an XADD that is sent again adds a second entry.</source>
<translation>Stream 为幂等生产者记录的 ID 不会保留，因此重发 XADD 会再添加一个条目。</translation>
</message>
<message>
<source>The key %1 is in more than one of its %2 objects, which may be databases. Say which one to import, counted from 0.</source>
<translation>文件中的 %2 个对象可能是数据库，其中不止一个含有键 %1。请指定要导入哪一个（从 0 开始计数）。</translation>
</message>
<message>
<source>The key %1 needs its passphrase.</source>
<translation>私钥 %1 需要口令。</translation>
</message>
<message>
<source>The key changed meanwhile, so the file may mix two versions.</source>
<translation>此键在此期间发生了变更，文件中可能混有两个版本的内容。</translation>
</message>
<message>
<source>The key changes too often to be saved safely. Nothing was written.</source>
<translation>该键变化过于频繁，无法安全保存。未写入任何内容。</translation>
</message>
<message>
<source>The key has been replaced by one of the type %1.</source>
<translation>该键已被一个 %1 类型的键替换。</translation>
</message>
<message>
<source>The key has been replaced. Your edit is kept, and saving it asks first.</source>
<translation>此键已被替换。你的修改已保留，保存前会先询问。</translation>
</message>
<message>
<source>The key has expired or was deleted.</source>
<translation>该键已过期或已被删除。</translation>
</message>
<message>
<source>The key in the way could not go to the trash. %1</source>
<translation>无法将冲突的键移入回收站。%1</translation>
</message>
<message>
<source>The key in the way was not replaced. %1</source>
<translation>未替换冲突的键。%1</translation>
</message>
<message>
<source>The key is gone. Your edit is kept, and saving it asks first.</source>
<translation>此键已不存在。你的修改已保留，保存前会先询问。</translation>
</message>
<message>
<source>The key is on another node of a cluster. To follow it, Keyscope needs CLUSTER SLOTS.</source>
<translation>该键位于集群的另一个节点上。Keyscope 需要 CLUSTER SLOTS 才能跳转到该节点。</translation>
</message>
<message>
<source>The key is there already.</source>
<translation>该键已在目标位置。</translation>
</message>
<message>
<source>The key no longer exists.</source>
<translation>该键已不存在。</translation>
</message>
<message>
<source>The key that it made is in the trash as %1.</source>
<translation>该操作生成的键已移入回收站，编号为 %1。</translation>
</message>
<message>
<source>The key was copied, but the original may have stayed as well. %1</source>
<translation>该键已复制，但原键可能仍然存在。%1</translation>
</message>
<message>
<source>The key with this exact name</source>
<translation>与此名称完全一致的键</translation>
</message>
<message>
<source>The keychain's entry is in a format that this Keyscope does not know.</source>
<translation>此版本的 Keyscope 无法识别该钥匙串条目的格式。</translation>
</message>
<message>
<source>The keys are in different slots of the cluster.</source>
<translation>这些键位于集群的不同槽中。</translation>
</message>
<message>
<source>The keys cannot be listed</source>
<translation>无法列出键</translation>
</message>
<message>
<source>The keys do not fit: they take about %1, and %2 has %3 left below maxmemory.</source>
<translation>这些键放不下：它们约占 %1，而 %2 距 maxmemory 仅剩 %3。</translation>
</message>
<message>
<source>The keys on %1 are missing. %2</source>
<translation>缺少 %1 上的键。%2</translation>
</message>
<message>
<source>The keys would be copied onto themselves. Choose another connection, database or prefix.</source>
<translation>这些键将被复制到自身。请选择其他连接、数据库或前缀。</translation>
</message>
<message>
<source>The largest is the %1 %2, with %3. Reading or freeing such a key whole blocks the server. Delete, trim or split them.</source>
<translation>最大的是 %1 类型的 %2，占用 %3。整体读取或释放这样的键会阻塞服务器。请删除、裁剪或拆分这些键。</translation>
</message>
<message>
<source>The last batch was not answered. Its keys count as failed, though the server may have changed them.</source>
<translation>最后一批未收到响应。其中的键计为失败，但服务器可能已更改了它们。</translation>
</message>
<message>
<source>The last rewrite of the AOF failed. The server's log says why.</source>
<translation>上次 AOF 重写失败。原因见服务器日志。</translation>
</message>
<message>
<source>The last row, “%1”, sums the others and is left out.</source>
<translation>最后一行“%1”是其他行的合计，已忽略。</translation>
</message>
<message>
<source>The last save of a snapshot failed, and the server may refuse writes. Its log says why.</source>
<translation>上次保存快照失败，服务器可能会拒绝写入。原因见其日志。</translation>
</message>
<message>
<source>The latency monitor saw “%1” take %2.</source>
<translation>延迟监控发现“%1”耗时 %2。</translation>
</message>
<message>
<source>The length is the same.</source>
<translation>长度相同。</translation>
</message>
<message>
<source>The list has changed at this index.</source>
<translation>列表在此索引处已发生变化。</translation>
</message>
<message>
<source>The list has shifted, and this element is now at index %1.</source>
<translation>列表元素已移位，此元素现在位于索引 %1。</translation>
</message>
<message>
<source>The list no longer reaches this index.</source>
<translation>此索引已超出列表的范围。</translation>
</message>
<message>
<source>The lock has run out.</source>
<translation>锁已过期。</translation>
</message>
<message>
<source>The lock is not yours, and was released wherever you had it. %1</source>
<translation>该锁不归你持有，已在你曾获得它的所有服务器上释放。%1</translation>
</message>
<message>
<source>The lock needs a name.</source>
<translation>请输入锁名称。</translation>
</message>
<message>
<source>The locks cannot be listed</source>
<translation>无法列出锁</translation>
</message>
<message>
<source>The log could not be written. %1</source>
<translation>无法写入日志。%1</translation>
</message>
<message>
<source>The log ended in an incomplete write of %1, which was moved to %2.</source>
<translation>日志末尾有 %1 的不完整写入，已将其移至 %2。</translation>
</message>
<message>
<source>The master is %1.</source>
<translation>主节点是 %1。</translation>
</message>
<message>
<source>The member %1</source>
<translation>成员 %1</translation>
</message>
<message>
<source>The member “%1” is not known.</source>
<translation>无法识别成员“%1”。</translation>
</message>
<message>
<source>The moment of expiry (Tiny RDM)</source>
<translation>过期时刻（Tiny RDM）</translation>
</message>
<message>
<source>The name template needs {n}, for the number of the part.</source>
<translation>键名模板需要包含 {n}，用作各部分的编号。</translation>
</message>
<message>
<source>The name to send, and to expect in the certificate</source>
<translation>要发送的名称，证书中也须包含此名称</translation>
</message>
<message>
<source>The names alone take %1, and are sent and compared with each command. One is %2. Use a hash of the text instead.</source>
<translation>仅键名就占用 %1，且每条命令都要传输并比较键名。例如 %2。请改用文本的哈希值。</translation>
</message>
<message>
<source>The names in this file: one per line, a table's column "key", or JSON; - for standard input</source>
<translation>此文件中的键名：每行一个、表格的 "key" 列或 JSON；- 表示标准输入</translation>
</message>
<message>
<source>The new name is the same as the old one.</source>
<translation>新名称与原名称相同。</translation>
</message>
<message>
<source>The number of keys fell from %1 to %2.</source>
<translation>键数从 %1 降至 %2。</translation>
</message>
<message>
<source>The number of parts must be from 2 to %1.</source>
<translation>拆分份数必须在 2 到 %1 之间。</translation>
</message>
<message>
<source>The option “ssl” must be true or false.</source>
<translation>选项“ssl”必须是 true 或 false。</translation>
</message>
<message>
<source>The original is still there. Delete it once your application uses the parts.</source>
<translation>原键仍然保留。请在应用改用子键后再将其删除。</translation>
</message>
<message>
<source>The other SSH settings need an SSH host.</source>
<translation>使用其他 SSH 设置时，必须提供 SSH 主机。</translation>
</message>
<message>
<source>The other Sentinel settings need the master's name.</source>
<translation>使用其他哨兵设置时，必须提供主节点名称。</translation>
</message>
<message>
<source>The part %1 could not be made. %2</source>
<translation>无法生成 %1 这一部分。%2</translation>
</message>
<message>
<source>The part to show and edit, such as $.items[0]. Return opens it.</source>
<translation>要显示和编辑的部分，例如 $.items[0]。按回车键打开。</translation>
</message>
<message>
<source>The parts are in the trash as %1.</source>
<translation>拆分出的各部分已移入回收站，编号为 %1。</translation>
</message>
<message>
<source>The password command has failed. %1</source>
<translation>密码命令执行失败。%1</translation>
</message>
<message>
<source>The password command must print the password on one line, and nothing else.</source>
<translation>密码命令必须只输出一行密码，不能有其他内容。</translation>
</message>
<message>
<source>The passwords of %1 are not saved, and will be asked for each time. %2</source>
<translation>%1 的密码未保存，每次都需要输入。%2</translation>
</message>
<message>
<source>The passwords of %1 could not be removed from the keychain. %2</source>
<translation>无法从钥匙串中移除 %1 的密码。%2</translation>
</message>
<message>
<source>The path is empty.</source>
<translation>路径为空。</translation>
</message>
<message>
<source>The pending entry %1</source>
<translation>待确认条目 %1</translation>
</message>
<message>
<source>The port must be a number from 1 to 65535.</source>
<translation>端口必须是 1 到 65535 之间的数字。</translation>
</message>
<message>
<source>The prefix is empty. For every key, use --match '*'.</source>
<translation>前缀为空。如需选择所有键，请使用 --match '*'。</translation>
</message>
<message>
<source>The process holds %1 for %2 of data. Active defragmentation, or a restart, gives the rest back.</source>
<translation>数据量为 %2，而进程占用了 %1。主动碎片整理或重启可释放多占的内存。</translation>
</message>
<message>
<source>The program %1 could not be started. Check its name, or give its full path.</source>
<translation>无法启动程序 %1。请检查其名称，或提供完整路径。</translation>
</message>
<message>
<source>The proxy %1 cannot be reached (%2). Check its host and port.</source>
<translation>无法访问代理 %1（%2）。请检查其主机和端口。</translation>
</message>
<message>
<source>The proxy %1 cannot reach %2 (%3). Give the address as the proxy sees it, and check that it allows that port.</source>
<translation>代理 %1 无法访问 %2（%3）。请填写代理可访问的地址，并确认代理允许该端口。</translation>
</message>
<message>
<source>The proxy %1 gave no connection to %2 (%3). Check the kind of proxy, and that the server is up and allowed there.</source>
<translation>代理 %1 未能建立到 %2 的连接（%3）。请检查代理类型，并确认服务器正在运行且代理允许访问它。</translation>
</message>
<message>
<source>The proxy %1 has refused the login. Check its user and password.</source>
<translation>代理 %1 拒绝了登录。请检查其用户名和密码。</translation>
</message>
<message>
<source>The records have more than %1 different members.</source>
<translation>记录中不同的成员超过了 %1 个。</translation>
</message>
<message>
<source>The replaced keys are in the trash as %1.</source>
<translation>被替换的键已存入回收站，记为 %1。</translation>
</message>
<message>
<source>The replica %1 is %2 behind.</source>
<translation>从节点 %1 落后 %2。</translation>
</message>
<message>
<source>The replica %1 is %2 s behind.</source>
<translation>从节点 %1 落后 %2 s。</translation>
</message>
<message>
<source>The reply appears here.</source>
<translation>响应会显示在这里。</translation>
</message>
<message>
<source>The report would replace the file that it is about.</source>
<translation>报告会覆盖它所分析的文件。</translation>
</message>
<message>
<source>The rows on screen are checked every two seconds.</source>
<translation>屏幕上显示的行每两秒检查一次。</translation>
</message>
<message>
<source>The sample can take %1 at most.</source>
<translation>采样时长最多为 %1。</translation>
</message>
<message>
<source>The scan failed. A key still opens: type its exact name into the filter and press Enter.</source>
<translation>扫描失败。仍可打开键：在筛选框中输入完整键名并按 Enter。</translation>
</message>
<message>
<source>The scan was stopped. Refresh to load all keys.</source>
<translation>扫描已停止。刷新可加载所有键。</translation>
</message>
<message>
<source>The schema cannot be read.</source>
<translation>无法读取 Schema。</translation>
</message>
<message>
<source>The schema has no message %1. It has: %2.</source>
<translation>Schema 中没有消息 %1。现有消息：%2。</translation>
</message>
<message>
<source>The schema is neither a .proto file nor a descriptor set.</source>
<translation>Schema 既不是 .proto 文件，也不是描述符集。</translation>
</message>
<message>
<source>The score “%1” is not a number.</source>
<translation>分值“%1”不是数字。</translation>
</message>
<message>
<source>The script could not be stopped and may still be running. %1</source>
<translation>无法停止脚本，它可能仍在运行。%1</translation>
</message>
<message>
<source>The search has stopped at the limit of %1 keys.</source>
<translation>搜索已达到 %1 个键的上限并停止。</translation>
</message>
<message>
<source>The selection has a condition on the TTL already.</source>
<translation>所选范围已带有 TTL 条件。</translation>
</message>
<message>
<source>The selection: %1</source>
<translation>所选内容：%1</translation>
</message>
<message>
<source>The server</source>
<translation>服务器</translation>
</message>
<message>
<source>The server announces only some kinds of change. Add --enable for all.</source>
<translation>服务器只通知部分类型的变更。加上 --enable 可接收全部通知。</translation>
</message>
<message>
<source>The server answered: %1</source>
<translation>服务器返回：%1</translation>
</message>
<message>
<source>The server began a snapshot.</source>
<translation>服务器开始生成快照。</translation>
</message>
<message>
<source>The server began to rewrite its AOF.</source>
<translation>服务器开始重写 AOF。</translation>
</message>
<message>
<source>The server cannot write to its AOF. Its log says why.</source>
<translation>服务器无法写入 AOF。原因见其日志。</translation>
</message>
<message>
<source>The server did not always answer, so some keys may have been written again unseen.</source>
<translation>服务器有时未响应，因此可能有键被重新写入而未被发现。</translation>
</message>
<message>
<source>The server did not answer for %1.</source>
<translation>服务器持续 %1 无响应。</translation>
</message>
<message>
<source>The server did not answer in time.</source>
<translation>服务器未及时响应。</translation>
</message>
<message>
<source>The server does not allow tracking. %1</source>
<translation>服务器不允许跟踪。%1</translation>
</message>
<message>
<source>The server does not answer. %1</source>
<translation>服务器无响应。%1</translation>
</message>
<message>
<source>The server does not answer. Keyscope keeps trying.</source>
<translation>服务器无响应。Keyscope 会持续重试。</translation>
</message>
<message>
<source>The server does not offer a command that this needs (%1).</source>
<translation>服务器不提供此操作所需的命令（%1）。</translation>
</message>
<message>
<source>The server does not tell of changes.</source>
<translation>服务器不会通知变更。</translation>
</message>
<message>
<source>The server does not tell sizes, so big keys are known by their length only.</source>
<translation>服务器不提供大小信息，因此只能根据长度识别大 Key。</translation>
</message>
<message>
<source>The server evicted %1 meanwhile, to stay below its memory limit.</source>
<translation>为了不超过内存上限，服务器在此期间淘汰了 %1。</translation>
</message>
<message>
<source>The server forked, for a rewrite or a replica.</source>
<translation>服务器为重写或从节点同步执行了 fork。</translation>
</message>
<message>
<source>The server gives no statistics of commands.</source>
<translation>服务器未提供命令统计信息。</translation>
</message>
<message>
<source>The server has as many clients as it allows.</source>
<translation>服务器的客户端数量已达上限。</translation>
</message>
<message>
<source>The server has been restarted or replaced since this was done. Nothing else tells it apart, so it is taken for the same one.</source>
<translation>执行此操作后，服务器已重启或被更换。由于没有其他可区分之处，将其视为同一台服务器。</translation>
</message>
<message>
<source>The server has changed without notice. Keyscope is catching up.</source>
<translation>服务器发生了未经通知的变更。Keyscope 正在同步。</translation>
</message>
<message>
<source>The server has no keys.</source>
<translation>服务器中没有键。</translation>
</message>
<message>
<source>The server has no password. Leave the password empty.</source>
<translation>服务器未设置密码。请将密码留空。</translation>
</message>
<message>
<source>The server has rejected %1 in the last minute, because maxclients was reached.</source>
<translation>由于达到 maxclients，服务器在最近一分钟内拒绝了 %1。</translation>
</message>
<message>
<source>The server is CPU-bound</source>
<translation>服务器的瓶颈在 CPU</translation>
</message>
<message>
<source>The server is a replica and takes no writes.</source>
<translation>服务器是从节点，不接受写入。</translation>
</message>
<message>
<source>The server is at its memory limit, and has evicted %1 since this began. More will go to make room.</source>
<translation>服务器已达到内存上限，自本操作开始以来已淘汰 %1。为腾出空间，还会淘汰更多键。</translation>
</message>
<message>
<source>The server is busy running a script. Try again when it has ended.</source>
<translation>服务器正忙于运行脚本。请在脚本结束后重试。</translation>
</message>
<message>
<source>The server is in protected mode and takes only local connections. Connect through SSH, or give it a password.</source>
<translation>服务器处于保护模式，只接受本地连接。请通过 SSH 连接，或为其设置密码。</translation>
</message>
<message>
<source>The server is memory-bound</source>
<translation>服务器的瓶颈在内存</translation>
</message>
<message>
<source>The server is out of memory.</source>
<translation>服务器内存不足。</translation>
</message>
<message>
<source>The server is over its memory limit. An undo will work only once there is room again.</source>
<translation>服务器已超出内存上限。只有在重新腾出空间后才能撤销。</translation>
</message>
<message>
<source>The server is still freeing memory in the background.</source>
<translation>服务器仍在后台释放内存。</translation>
</message>
<message>
<source>The server is still loading its data. Try again shortly.</source>
<translation>服务器仍在加载数据。请稍后重试。</translation>
</message>
<message>
<source>The server names each key that changes (CLIENT TRACKING), which keeps the tree up to date.</source>
<translation>服务器会报告每个发生变化的键（CLIENT TRACKING），使键树保持最新。</translation>
</message>
<message>
<source>The server needs a password.</source>
<translation>服务器需要密码。</translation>
</message>
<message>
<source>The server now has %1; refresh to load them.</source>
<translation>服务器现有 %1；刷新即可加载。</translation>
</message>
<message>
<source>The server refuses what the password command prints. %1</source>
<translation>服务器拒绝了密码命令输出的密码。%1</translation>
</message>
<message>
<source>The server refuses writes because it cannot save to disk.</source>
<translation>服务器无法保存到磁盘，因此拒绝写入。</translation>
</message>
<message>
<source>The server rejects connections, Keyscope's too, because maxclients is reached.</source>
<translation>已达到 maxclients，服务器正在拒绝连接，包括 Keyscope 的连接。</translation>
</message>
<message>
<source>The server rounds the numbers to 8 bits, unless the set was made with NOQUANT or BIN.</source>
<translation>除非创建该集合时使用了 NOQUANT 或 BIN，否则服务器会将数值量化为 8 位。</translation>
</message>
<message>
<source>The server sent a reply that nobody asked for.</source>
<translation>服务器发来了未经请求的响应。</translation>
</message>
<message>
<source>The server sent something that Keyscope cannot read: %1.</source>
<translation>服务器发送了 Keyscope 无法读取的内容：%1。</translation>
</message>
<message>
<source>The server started.</source>
<translation>服务器已启动。</translation>
</message>
<message>
<source>The server uses %1 of the machine's %2 of memory.</source>
<translation>服务器占用了 %1 内存，主机内存共 %2。</translation>
</message>
<message>
<source>The server will evict keys that have a TTL, and then refuse writes if that is not enough. Evicted keys do not go to the trash.</source>
<translation>服务器将淘汰设有 TTL 的键，若空间仍不足则拒绝写入。被淘汰的键不会进入回收站。</translation>
</message>
<message>
<source>The server will evict keys. Evicted keys do not go to the trash.</source>
<translation>服务器将淘汰键。被淘汰的键不会进入回收站。</translation>
</message>
<message>
<source>The server will refuse to delete. %1</source>
<translation>服务器将拒绝删除。%1</translation>
</message>
<message>
<source>The server's answer to CLUSTER SLOTS is not a slot map.</source>
<translation>服务器对 CLUSTER SLOTS 的响应不是槽映射表。</translation>
</message>
<message>
<source>The server's answer to SCAN is not a page of keys.</source>
<translation>服务器对 SCAN 的回复不是一页键。</translation>
</message>
<message>
<source>The server's certificate is not verified, as before.</source>
<translation>与之前一样，不验证服务器证书。</translation>
</message>
<message>
<source>The server's configuration cannot be read. If nothing comes, have %1 set to AE, or add --tracking.</source>
<translation>无法读取服务器配置。如果收不到任何通知，请将 %1 设为 AE，或加上 --tracking。</translation>
</message>
<message>
<source>The server's health cannot be checked without INFO. %1</source>
<translation>没有 INFO 就无法检查服务器的健康状况。%1</translation>
</message>
<message>
<source>The server's name for a renamed command; can be repeated</source>
<translation>被重命名的命令在服务器上的名称；可多次指定</translation>
</message>
<message>
<source>The server's notifications are off. Add --enable to turn them on while this runs, or --tracking to do without.</source>
<translation>服务器的通知已关闭。加上 --enable 可在运行期间开启通知，或加上 --tracking 以不依赖通知。</translation>
</message>
<message>
<source>The server's replication is not healthy.</source>
<translation>服务器的复制状态异常。</translation>
</message>
<message>
<source>The server, a cluster's nodes and the sentinels are all reached through it. Give the server's host as the proxy sees it.</source>
<translation>服务器、集群节点和哨兵都通过此代理访问。请填写从代理一侧访问服务器所用的主机地址。</translation>
</message>
<message>
<source>The sizes of %1 are missing. %2</source>
<translation>缺少 %1的大小。%2</translation>
</message>
<message>
<source>The slow log is off</source>
<translation>慢查询日志未开启</translation>
</message>
<message>
<source>The stream is without its settings and ids for idempotent producers. They take XCFGSET and XIDMPRECORD, which this server lacks or this user may not use.</source>
<translation>该 Stream 缺少幂等生产者的设置和 ID。这需要 XCFGSET 和 XIDMPRECORD，但此服务器不支持或此用户无权使用。</translation>
</message>
<message>
<source>The string %1 has a line break or a wrong escape in it.</source>
<translation>字符串 %1 中含有换行或错误的转义。</translation>
</message>
<message>
<source>The subscription was lost here, so some may be missing.</source>
<translation>订阅在此处中断，可能有遗漏。</translation>
</message>
<message>
<source>The subscription was lost, so events may be missing. Trying again.</source>
<translation>订阅已中断，可能遗漏了部分事件。正在重试。</translation>
</message>
<message>
<source>The system's keychain cannot be used (%1).</source>
<translation>无法使用系统钥匙串（%1）。</translation>
</message>
<message>
<source>The table has no header. Its first column is taken for the key, and the second for the value.</source>
<translation>表格没有表头。第一列视为键，第二列视为值。</translation>
</message>
<message>
<source>The target is marked as production. To continue, type its name:</source>
<translation>目标已标记为生产环境。如需继续，请输入其名称：</translation>
</message>
<message>
<source>The text is not valid %1.</source>
<translation>文本不是有效的 %1。</translation>
</message>
<message>
<source>The text that splits key names into folders for this connection, such as “:” or “/”.</source>
<translation>此连接中用于将键名划分为文件夹的文本，如“:”或“/”。</translation>
</message>
<message>
<source>The third column is read as the moment of expiry, as Tiny RDM writes it.</source>
<translation>第三列按过期时刻读取，与 Tiny RDM 的写法一致。</translation>
</message>
<message>
<source>The third column is read as the time left, from now on, as Another Redis Desktop Manager writes it.</source>
<translation>第三列按从现在起的剩余时间读取，与 Another Redis Desktop Manager 的写法一致。</translation>
</message>
<message>
<source>The time left (Another Redis Desktop Manager)</source>
<translation>剩余时间（Another Redis Desktop Manager）</translation>
</message>
<message>
<source>The tool that wrote the file has put U+FFFD in place of bytes that are not text, it seems: in %1, first %2.</source>
<translation>生成此文件的工具似乎用 U+FFFD 替换了非文本字节：涉及 %1，第一个是 %2。</translation>
</message>
<message>
<source>The traffic could not be sampled. %1</source>
<translation>无法对流量采样。%1</translation>
</message>
<message>
<source>The transaction or WATCH is gone. %1</source>
<translation>事务或 WATCH 已失效。%1</translation>
</message>
<message>
<source>The trash has no operation “%1”.</source>
<translation>回收站中没有操作“%1”。</translation>
</message>
<message>
<source>The trash is empty</source>
<translation>回收站为空</translation>
</message>
<message>
<source>The trash is empty.</source>
<translation>回收站为空。</translation>
</message>
<message>
<source>The tree is partial: its names have reached the memory limit of %1. Type a filter and choose “Match on Server” to load fewer, or raise the limit in Preferences.</source>
<translation>键树不完整：键名已达到 %1 的内存上限。请输入筛选条件并选择“在服务器上匹配”以减少加载量，或在首选项中提高上限。</translation>
</message>
<message>
<source>The tree is partial: keys on %1 are missing or out of date.</source>
<translation>键树不完整：%1 上的键缺失或不是最新的。</translation>
</message>
<message>
<source>The tree is scanned again every %1.</source>
<translation>键树每隔 %1 重新扫描一次。</translation>
</message>
<message>
<source>The two are not of the same selection.</source>
<translation>两者的选择范围不同。</translation>
</message>
<message>
<source>The two values, side by side</source>
<translation>并排显示的两个值</translation>
</message>
<message>
<source>The type must be string, hash, list, set, zset, stream, array or vectorset.</source>
<translation>类型必须是 string、hash、list、set、zset、stream、array 或 vectorset。</translation>
</message>
<message>
<source>The undo will stop when it is full.</source>
<translation>内存占满时撤销将停止。</translation>
</message>
<message>
<source>The unlock has timed out, so %1 is read-only again.</source>
<translation>解锁已超时，%1 已恢复为只读。</translation>
</message>
<message>
<source>The value</source>
<translation>该值</translation>
</message>
<message>
<source>The value and the TTL stay.</source>
<translation>值和 TTL 保持不变。</translation>
</message>
<message>
<source>The value cannot be read</source>
<translation>无法读取值</translation>
</message>
<message>
<source>The value could be read only in part.</source>
<translation>只读取到该值的一部分。</translation>
</message>
<message>
<source>The value could not be compressed with %1.</source>
<translation>无法用 %1 压缩该值。</translation>
</message>
<message>
<source>The value is larger than the limit of %1 or %2 elements. Export the key, or save its value to a file.</source>
<translation>该值超过了 %1 或 %2 个元素的上限。请导出该键，或将其值保存到文件。</translation>
</message>
<message>
<source>The value of a collection must be JSON. For one element in each row, head the column “member”, or add one headed “field”.</source>
<translation>集合类型的值必须是 JSON。如果每行一个元素，请把该列的标题改为“member”，或添加标题为“field”的列。</translation>
</message>
<message>
<source>The value of “%1” is not valid.</source>
<translation>“%1”的值无效。</translation>
</message>
<message>
<source>The values are the same.</source>
<translation>两个值相同。</translation>
</message>
<message>
<source>The version and the keys per database are not known.</source>
<translation>无法获知版本和各数据库的键数。</translation>
</message>
<message>
<source>The whole database</source>
<translation>整个数据库</translation>
</message>
<message>
<source>Their names suggest that they are temporary.</source>
<translation>从键名来看，它们像是临时数据。</translation>
</message>
<message>
<source>Theme</source>
<translation>主题</translation>
</message>
<message>
<source>Then run MONITOR for this long, such as 10s, and count each pattern's reads and writes</source>
<translation>随后按此时长（如 10s）运行 MONITOR，并统计各模式的读写次数</translation>
</message>
<message>
<source>There are no keys.</source>
<translation>没有键。</translation>
</message>
<message>
<source>There are no such keys.</source>
<translation>没有这样的键。</translation>
</message>
<message>
<source>There can be %1 subscriptions at most. A pattern covers many channels.</source>
<translation>最多只能有 %1 个订阅。一个模式可以涵盖多个频道。</translation>
</message>
<message>
<source>There can be %1 watches at most.</source>
<translation>最多只能有 %1 个监视项。</translation>
</message>
<message>
<source>There can be no backup of %1 Such a key is left alone.</source>
<translation>无法备份 %1 此类键将保持不变。</translation>
</message>
<message>
<source>There is no backup: this cannot be undone.</source>
<translation>没有备份：此操作无法撤销。</translation>
</message>
<message>
<source>There is no command to run.</source>
<translation>没有可运行的命令。</translation>
</message>
<message>
<source>There is no database %1. This server has 0 to %2.</source>
<translation>数据库 %1 不存在。此服务器的数据库编号为 0 至 %2。</translation>
</message>
<message>
<source>There is no history, because Qt's SQLite driver is not installed.</source>
<translation>未安装 Qt 的 SQLite 驱动，因此没有历史记录。</translation>
</message>
<message>
<source>There is no key named “%1” in database %2.</source>
<translation>数据库 %2 中没有名为“%1”的键。</translation>
</message>
<message>
<source>There is no key named “%1” in this database.</source>
<translation>此数据库中没有名为“%1”的键。</translation>
</message>
<message>
<source>There is no script to run.</source>
<translation>没有可运行的脚本。</translation>
</message>
<message>
<source>There is no socket at %1. Check the path against the server's unixsocket setting.</source>
<translation>%1 处没有套接字。请对照服务器的 unixsocket 设置检查路径。</translation>
</message>
<message>
<source>There is no such date or time as “%1”.</source>
<translation>不存在“%1”这个日期或时间。</translation>
</message>
<message>
<source>There is no tree without SCAN, which proxies such as twemproxy lack. Type a key's whole name above and press Enter.</source>
<translation>没有 SCAN 就无法显示键树，而 twemproxy 等代理不支持该命令。请在上方输入完整键名并按 Enter。</translation>
</message>
<message>
<source>There is no valid host. Put an IPv6 address in brackets.</source>
<translation>没有有效的主机。IPv6 地址请用方括号括起来。</translation>
</message>
<message>
<source>There is not enough memory to read the file.</source>
<translation>内存不足，无法读取文件。</translation>
</message>
<message>
<source>There is nothing to record without INFO. %1</source>
<translation>无法使用 INFO，因此没有可记录的内容。%1</translation>
</message>
<message>
<source>These apply to every server. You get one desktop notification when an alert starts, and one when it ends.</source>
<translation>这些设置适用于所有服务器。告警触发和解除时，你会各收到一条桌面通知。</translation>
</message>
<message>
<source>These are the keys as they were just before the %1 at position %2. The file is read-only. Use the File menu to compare them with a server or copy them back.</source>
<translation>这些是位置 %2 处的 %1 执行前一刻的键。文件为只读。可通过“文件”菜单将它们与服务器比较，或复制回服务器。</translation>
</message>
<message>
<source>These are the keys of a file, as they were when it was saved.</source>
<translation>这些是文件中的键，反映的是文件保存时的状态。</translation>
</message>
<message>
<source>These bytes are not UTF-8, so they need escapes.</source>
<translation>这些字节不是 UTF-8，因此需要转义。</translation>
</message>
<message>
<source>These keys come from %1, database %2.</source>
<translation>这些键来自 %1 的数据库 %2。</translation>
</message>
<message>
<source>These very names, never patterns</source>
<translation>精确键名，不会视为模式</translation>
</message>
<message>
<source>They are picked at random and backed up. After watching for %1, you delete the rest or undo.</source>
<translation>这些键将随机选取并备份。观察 %1 后，你可以删除其余的键或撤销。</translation>
</message>
<message>
<source>They could not be compared.</source>
<translation>无法比较这两个键。</translation>
</message>
<message>
<source>They pass to this consumer, which is added if it is new.</source>
<translation>这些条目将转交给此消费者；如果该消费者不存在，则会自动添加。</translation>
</message>
<message>
<source>They read the same, but their types or stored bytes differ.</source>
<translation>两者显示的内容相同，但类型或存储的字节不同。</translation>
</message>
<message>
<source>They take %1, which is %2 of all keys' memory.</source>
<translation>它们占用 %1，占所有键内存的 %2。</translation>
</message>
<message>
<source>This %1 data expands to more than the limit of %2.</source>
<translation>此 %1 数据解压后超过了 %2 的上限。</translation>
</message>
<message>
<source>This AOF has no flush or mass deletion. It holds no history from before its last rewrite.</source>
<translation>此 AOF 中没有清空或大量删除操作。它不包含上次重写之前的历史。</translation>
</message>
<message>
<source>This build does not know the encoding %1.</source>
<translation>此版本不支持 %1 编码。</translation>
</message>
<message>
<source>This cluster has only database 0.</source>
<translation>此集群只有数据库 0。</translation>
</message>
<message>
<source>This connection is read-only and cannot be unlocked.</source>
<translation>此连接为只读，且无法解锁。</translation>
</message>
<message>
<source>This connection is read-only. Unlock it to make changes.</source>
<translation>此连接为只读。解锁后才能修改。</translation>
</message>
<message>
<source>This edit has been undone already.</source>
<translation>此编辑已被撤销。</translation>
</message>
<message>
<source>This interrupts replication, and a replica may have to fetch all keys again.</source>
<translation>这会中断主从复制，从节点可能需要重新同步所有键。</translation>
</message>
<message>
<source>This is a cluster, and none of its masters can be reached at the address that it announces. Map those addresses to ones that work from here. %1</source>
<translation>这是一个集群，但所有主节点都无法通过其通告的地址访问。请将这些地址映射为本机可访问的地址。%1</translation>
</message>
<message>
<source>This is a part of the value. The rest stays as it is.</source>
<translation>这只是值的一部分，其余部分保持不变。</translation>
</message>
<message>
<source>This is a snapshot, which has no past. Only an AOF can be rewound.</source>
<translation>这是快照，不含历史。只有 AOF 可以回溯。</translation>
</message>
<message>
<source>This is database 0. %1</source>
<translation>当前为数据库 0。%1</translation>
</message>
<message>
<source>This is not %1 data, or it is cut short, damaged or followed by other bytes.</source>
<translation>这不是 %1 数据，或者数据被截断、已损坏或末尾带有其他字节。</translation>
</message>
<message>
<source>This is not Base64.</source>
<translation>这不是 Base64。</translation>
</message>
<message>
<source>This is not a JSON string.</source>
<translation>这不是 JSON 字符串。</translation>
</message>
<message>
<source>This is not valid JSON. Check the quotes around names and strings.</source>
<translation>这不是有效的 JSON。请检查名称和字符串两侧的引号。</translation>
</message>
<message>
<source>This is only one part of the log. For the keys that were there before it, name its folder.</source>
<translation>这只是日志的一部分。如需包含在它之前已有的键，请指定其文件夹。</translation>
</message>
<message>
<source>This is only what could be read.</source>
<translation>这里仅包含能够读取的部分。</translation>
</message>
<message>
<source>This key is gone</source>
<translation>此键已不存在</translation>
</message>
<message>
<source>This key is unreachable</source>
<translation>此键不可达</translation>
</message>
<message>
<source>This keyspace has no replicas, sentinels or cluster nodes.</source>
<translation>此键空间没有关联的其他服务器。</translation>
</message>
<message>
<source>This log has no flush and no burst of deletions. What came before its last rewrite is not in it.</source>
<translation>此日志中没有清空操作，也没有集中删除。上次重写之前的内容不在其中。</translation>
</message>
<message>
<source>This object has %1 members, too many to list. Type the path of one.</source>
<translation>此对象有 %1 个成员，数量过多，无法列出。请输入某个成员的路径。</translation>
</message>
<message>
<source>This operation did not replace or remove a value.</source>
<translation>此操作未替换或移除任何值。</translation>
</message>
<message>
<source>This operation holds no whole values, so it can only be undone where it was done: %1, database %2.</source>
<translation>此操作未保存完整的值，因此只能在原处撤销：%1，数据库 %2。</translation>
</message>
<message>
<source>This operation was interrupted. Every key is whole, on the server or here.</source>
<translation>此操作已中断。每个键都完整地保存在服务器上或这里。</translation>
</message>
<message>
<source>This preview is incomplete: it stopped at an error. %1</source>
<translation>此预览因出错而中止，内容不完整。%1</translation>
</message>
<message>
<source>This puts each whole value back as it was before the trim.</source>
<translation>这会将每个值整体恢复到裁剪前的状态。</translation>
</message>
<message>
<source>This server announces only some kinds of change, so some are missed.</source>
<translation>此服务器只通知部分类型的变更，因此会遗漏一些变更。</translation>
</message>
<message>
<source>This server cannot hold all of it; it may be too old. %1</source>
<translation>此服务器无法存储其全部内容；可能是版本过旧。%1</translation>
</message>
<message>
<source>This server does not announce changes to its keys. Keyscope changes that only if you ask.</source>
<translation>此服务器不会发送键的变更通知。只有在你要求时，Keyscope 才会更改此设置。</translation>
</message>
<message>
<source>This server is marked as production. To continue, type the connection's name: %1</source>
<translation>此服务器已标记为生产环境。要继续，请输入连接名称：%1</translation>
</message>
<message>
<source>This server takes it, like every HyperLogLog from Redis, for a plain string. PFCOUNT and PFADD refuse it.</source>
<translation>与所有来自 Redis 的 HyperLogLog 一样，它会被此服务器当作普通字符串。PFCOUNT 和 PFADD 将拒绝处理它。</translation>
</message>
<message>
<source>This string has no closing quote.</source>
<translation>此字符串缺少结束引号。</translation>
</message>
<message>
<source>This takes one pass over the database.</source>
<translation>这需要遍历一次数据库。</translation>
</message>
<message>
<source>This time has passed. %1</source>
<translation>该时间已过。%1</translation>
</message>
<message>
<source>This undoes: %1.</source>
<translation>将撤销：%1。</translation>
</message>
<message>
<source>This user could not restore %1 of type %2. %3</source>
<translation>此用户将无法恢复类型为 %2 的 %1。%3</translation>
</message>
<message>
<source>This user has no access to %1 in the list.</source>
<translation>此用户无权访问列表中的 %1。</translation>
</message>
<message>
<source>This user is not allowed to do that.</source>
<translation>此用户无权执行该操作。</translation>
</message>
<message>
<source>This user may not read the TTLs of its fields, and it is too big to be read in one command.</source>
<translation>此用户无权读取其字段的 TTL，且该键过大，无法用一条命令读取。</translation>
</message>
<message>
<source>This user may not use %1, which an undo needs for some keys of type %2.</source>
<translation>此用户无权使用 %1，而撤销时某些 %2 类型的键需要用到它。</translation>
</message>
<message>
<source>This view is read-only.</source>
<translation>此视图为只读。</translation>
</message>
<message>
<source>This view needs the whole value</source>
<translation>此视图需要完整的值</translation>
</message>
<message>
<source>This was a trial. Resume deletes the other keys, and Restore All undoes it.</source>
<translation>这是一次试删。“继续”会删除其余的键，“全部恢复”会撤销此操作。</translation>
</message>
<message>
<source>Those that could be are in %1.</source>
<translation>成功导出的键位于 %1。</translation>
</message>
<message>
<source>Threshold</source>
<translation>阈值</translation>
</message>
<message>
<source>Tick All</source>
<translation>全选</translation>
</message>
<message>
<source>Tick at least one.</source>
<translation>请至少勾选一项。</translation>
</message>
<message>
<source>Tick the events to turn on.</source>
<translation>请勾选要开启的事件。</translation>
</message>
<message>
<source>Tick the servers to use.</source>
<translation>请勾选要使用的服务器。</translation>
</message>
<message>
<source>Time to watch</source>
<translation>观察时长</translation>
</message>
<message>
<source>Timed out: %1 could not be reached within %2. Check the address, firewall and VPN.</source>
<translation>超时：无法在 %2 内连接到 %1。请检查地址、防火墙和 VPN。</translation>
</message>
<message>
<source>Timed out: %1 has not answered for %2.</source>
<translation>超时：%1 已有 %2 未响应。</translation>
</message>
<message>
<source>Timed out: %1 took the connection but did not answer within %2.</source>
<translation>超时：%1 接受了连接，但未在 %2 内响应。</translation>
</message>
<message>
<source>Timed out: the proxy %1 gave no connection to %2 within %3. Check the kind of proxy, and both addresses.</source>
<translation>超时：代理 %1 未能在 %3 内建立到 %2 的连接。请检查代理类型和这两个地址。</translation>
</message>
<message>
<source>To</source>
<translation>目标</translation>
</message>
<message>
<source>To delete the other %1: keyscope-cli trash resume %2 --yes</source>
<translation>如需删除其余 %1：keyscope-cli trash resume %2 --yes</translation>
</message>
<message>
<source>To get the replaced keys back: keyscope-cli trash restore %1 --replace</source>
<translation>如需找回被替换的键：keyscope-cli trash restore %1 --replace</translation>
</message>
<message>
<source>To overwrite existing keys, go back and choose Replace.</source>
<translation>如需覆盖已存在的键，请返回上一步并选择“替换”。</translation>
</message>
<message>
<source>To save what it still holds, open it and copy the keys.</source>
<translation>要挽救其中尚存的数据，请打开它并复制这些键。</translation>
</message>
<message>
<source>To the group %1.</source>
<translation>添加到消费者组 %1。</translation>
</message>
<message>
<source>To undo: keyscope-cli trash restore %1</source>
<translation>如需撤销：keyscope-cli trash restore %1</translation>
</message>
<message>
<source>Token</source>
<translation>令牌</translation>
</message>
<message>
<source>Too many writes to follow</source>
<translation>写入过多，无法跟踪</translation>
</message>
<message>
<source>Topology</source>
<translation>拓扑</translation>
</message>
<message>
<source>Total length</source>
<translation>总长度</translation>
</message>
<message>
<source>Tracked</source>
<translation>已跟踪</translation>
</message>
<message>
<source>Tracking names the changed keys of all databases. It does not tell the database, or what has happened.</source>
<translation>跟踪会报告所有数据库中发生变化的键名，但不会说明所在的数据库或发生了什么变化。</translation>
</message>
<message>
<source>Traffic in the sample</source>
<translation>采样期间的流量</translation>
</message>
<message>
<source>Traffic is from a MONITOR sample of %1. That cannot show that a key is unused: it may be read once an hour, at night, or on another server that has the same keys.</source>
<translation>流量数据来自时长 %1 的 MONITOR 采样。这不能证明某个键无人使用：它可能每小时才读取一次、在夜间读取，或在拥有相同键的另一台服务器上读取。</translation>
</message>
<message>
<source>Transaction</source>
<translation>事务</translation>
</message>
<message>
<source>Trash</source>
<translation>回收站</translation>
</message>
<message>
<source>Tree memory limit</source>
<translation>键树内存上限</translation>
</message>
<message>
<source>Trim</source>
<translation>裁剪</translation>
</message>
<message>
<source>Trim %1</source>
<translation>裁剪 %1</translation>
</message>
<message>
<source>Trim Keys</source>
<translation>裁剪键</translation>
</message>
<message>
<source>Trim lists, sorted sets and streams</source>
<translation>裁剪列表、有序集合和 Stream</translation>
</message>
<message>
<source>Trimmed %1</source>
<translation>已裁剪 %1</translation>
</message>
<message>
<source>Trimming</source>
<translation>正在裁剪</translation>
</message>
<message>
<source>Trimming %1</source>
<translation>正在裁剪 %1</translation>
</message>
<message>
<source>Trim…</source>
<translation>裁剪…</translation>
</message>
<message>
<source>Truncated</source>
<translation>已截断</translation>
</message>
<message>
<source>Trust this authority instead of the system's</source>
<translation>信任此证书颁发机构，而非系统内置的机构</translation>
</message>
<message>
<source>Try Again</source>
<translation>重试</translation>
</message>
<message>
<source>Try Now</source>
<translation>立即重试</translation>
</message>
<message>
<source>Trying again in %1.</source>
<translation>将在 %1 后重试。</translation>
</message>
<message>
<source>Trying again…</source>
<translation>正在重试…</translation>
</message>
<message>
<source>Turn On</source>
<translation>开启</translation>
</message>
<message>
<source>Turn On Notifications…</source>
<translation>开启通知…</translation>
</message>
<message>
<source>Turn On…</source>
<translation>开启…</translation>
</message>
<message>
<source>Turn the server's notifications on, and put that back at the end</source>
<translation>开启服务器的通知，并在结束时还原设置</translation>
</message>
<message>
<source>Two of its members mean the same. Say which to leave out.</source>
<translation>其中有两个成员含义相同。请指定忽略哪一个。</translation>
</message>
<message>
<source>Type</source>
<translation>类型</translation>
</message>
<message>
<source>Type a channel, or * for all.</source>
<translation>请输入频道，或输入 * 表示全部。</translation>
</message>
<message>
<source>Type a command below, as in redis-cli. Tab completes, Up recalls, Esc stops.</source>
<translation>在下方输入命令，用法同 redis-cli。按 Tab 补全，按上方向键调出历史命令，按 Esc 停止。</translation>
</message>
<message>
<source>Type a key pattern, such as order:*.</source>
<translation>请输入键模式，例如 order:*。</translation>
</message>
<message>
<source>Type a name.</source>
<translation>请输入名称。</translation>
</message>
<message>
<source>Type an action, a page or a connection</source>
<translation>输入操作、页面或连接</translation>
</message>
<message>
<source>Type and TTL</source>
<translation>类型与 TTL</translation>
</message>
<message>
<source>Type at least one character. For no folders, choose Flat List.</source>
<translation>请至少输入一个字符。如果不需要文件夹，请选择“平铺列表”。</translation>
</message>
<message>
<source>Type the new name.</source>
<translation>请输入新名称。</translation>
</message>
<message>
<source>Type the number of a database, such as 3.</source>
<translation>请输入数据库编号，例如 3。</translation>
</message>
<message>
<source>Type the text to look for.</source>
<translation>请输入要查找的文本。</translation>
</message>
<message>
<source>Types</source>
<translation>类型</translation>
</message>
<message>
<source>Types and TTLs</source>
<translation>类型与 TTL</translation>
</message>
<message>
<source>UNDONE</source>
<translation>已撤销</translation>
</message>
<message>
<source>UNKNOWN</source>
<translation>未知</translation>
</message>
<message>
<source>UNREADABLE</source>
<translation>无法读取</translation>
</message>
<message>
<source>UP</source>
<translation>在线</translation>
</message>
<message>
<source>URL or redis-cli line</source>
<translation>URL 或 redis-cli 命令行</translation>
</message>
<message>
<source>USER</source>
<translation>用户</translation>
</message>
<message>
<source>USES</source>
<translation>访问次数</translation>
</message>
<message>
<source>Uncompressed</source>
<translation>未压缩</translation>
</message>
<message>
<source>Undid %1</source>
<translation>已撤销 %1</translation>
</message>
<message>
<source>Undid: %1</source>
<translation>已撤销：%1</translation>
</message>
<message>
<source>Undo</source>
<translation>撤销</translation>
</message>
<message>
<source>Undo Last Change</source>
<translation>撤销上次更改</translation>
</message>
<message>
<source>Undo an operation; keys that exist are skipped</source>
<translation>撤销某次操作；跳过已存在的键</translation>
</message>
<message>
<source>Undo anyway, and keep the current value in the trash</source>
<translation>仍然撤销，并将当前值保存到回收站</translation>
</message>
<message>
<source>Unfold All</source>
<translation>全部展开</translation>
</message>
<message>
<source>Unicode</source>
<translation>Unicode</translation>
</message>
<message>
<source>Unlock</source>
<translation>解锁</translation>
</message>
<message>
<source>Unlock and Restore</source>
<translation>解锁并恢复</translation>
</message>
<message>
<source>Unlock production for</source>
<translation>生产环境解锁时长</translation>
</message>
<message>
<source>Unpacked, it is larger than the limit of %1.</source>
<translation>解压后的大小超过 %1 的上限。</translation>
</message>
<message>
<source>Unreachable: %1. If they are up, map their addresses to ones that work from here.</source>
<translation>无法访问：%1。如果这些节点正在运行，请将其地址映射为本机可访问的地址。</translation>
</message>
<message>
<source>Unsaved edit</source>
<translation>未保存的修改</translation>
</message>
<message>
<source>Unsubscribe from %1</source>
<translation>取消订阅 %1</translation>
</message>
<message>
<source>Untick All</source>
<translation>全不选</translation>
</message>
<message>
<source>Unused for</source>
<translation>空闲时长</translation>
</message>
<message>
<source>Up for %1</source>
<translation>已运行 %1</translation>
</message>
<message>
<source>Use CLIENT TRACKING When Notifications Are Off</source>
<translation>通知关闭时使用 CLIENT TRACKING</translation>
</message>
<message>
<source>Use CLIENT TRACKING, which needs no CONFIG but gives only names, of all databases</source>
<translation>使用 CLIENT TRACKING：无需 CONFIG，但只提供键名，且涵盖所有数据库</translation>
</message>
<message>
<source>Use SCAN</source>
<translation>使用 SCAN</translation>
</message>
<message>
<source>Use TLS</source>
<translation>使用 TLS</translation>
</message>
<message>
<source>Use TLS, as rediss:// and each of the next flags do</source>
<translation>使用 TLS；rediss:// 及以下各选项也会启用 TLS</translation>
</message>
<message>
<source>Use This Server</source>
<translation>使用此服务器</translation>
</message>
<message>
<source>Use “embedded” or a URL like redis://user:password@host:6379/0.</source>
<translation>请使用“embedded”或形如 redis://user:password@host:6379/0 的 URL。</translation>
</message>
<message>
<source>User</source>
<translation>用户</translation>
</message>
<message>
<source>VALUE</source>
<translation>值</translation>
</message>
<message>
<source>VECTOR</source>
<translation>向量</translation>
</message>
<message>
<source>Value</source>
<translation>值</translation>
</message>
<message>
<source>Value as a tree</source>
<translation>值的树形视图</translation>
</message>
<message>
<source>Value contains</source>
<translation>值包含</translation>
</message>
<message>
<source>Value of a field</source>
<translation>字段值</translation>
</message>
<message>
<source>Vector</source>
<translation>向量</translation>
</message>
<message>
<source>Vector set</source>
<translation>向量集合</translation>
</message>
<message>
<source>Verified against the original: all of it is in %1, and nothing else is.</source>
<translation>已对照原键校验：其全部内容都在 %1中，且没有多余内容。</translation>
</message>
<message>
<source>Verify the server's certificate</source>
<translation>验证服务器证书</translation>
</message>
<message>
<source>View</source>
<translation>视图</translation>
</message>
<message>
<source>WHAT TO DO</source>
<translation>执行什么操作</translation>
</message>
<message>
<source>WHERE</source>
<translation>位置</translation>
</message>
<message>
<source>WHY</source>
<translation>原因</translation>
</message>
<message>
<source>WITH A TTL</source>
<translation>有 TTL</translation>
</message>
<message>
<source>WRITES/S</source>
<translation>写/秒</translation>
</message>
<message>
<source>Wait while a replica is further behind than this, such as 1.5s</source>
<translation>从节点的复制延迟超过此值时等待，如 1.5s</translation>
</message>
<message>
<source>Wait while a replica lags or the server is slow, and stop before keys are evicted</source>
<translation>从节点延迟或服务器变慢时等待，并在键被淘汰前停止</translation>
</message>
<message>
<source>Waiting for changes</source>
<translation>正在等待变更</translation>
</message>
<message>
<source>Waiting for commands</source>
<translation>正在等待命令</translation>
</message>
<message>
<source>Waiting for messages</source>
<translation>正在等待消息</translation>
</message>
<message>
<source>Waiting for the server to free the memory</source>
<translation>正在等待服务器释放内存</translation>
</message>
<message>
<source>Waiting to measure</source>
<translation>等待测量</translation>
</message>
<message>
<source>Warning</source>
<translation>警告</translation>
</message>
<message>
<source>Watch</source>
<translation>监视</translation>
</message>
<message>
<source>Watch a key or a pattern to get a desktop notification when it changes or expires, while this connection is open.</source>
<translation>监视键或模式后，只要此连接保持打开，就会在其变更或过期时收到桌面通知。</translation>
</message>
<message>
<source>Watches</source>
<translation>监视</translation>
</message>
<message>
<source>Watching %1. Ctrl+C ends it.</source>
<translation>正在监视 %1。按 Ctrl+C 结束。</translation>
</message>
<message>
<source>Watching again.</source>
<translation>已恢复监视。</translation>
</message>
<message>
<source>Watching the server before the trial, in seconds</source>
<translation>正在观察试删前的服务器（秒）</translation>
</message>
<message>
<source>Watching whether clients still use the keys, in seconds</source>
<translation>正在观察客户端是否仍在使用这些键（秒）</translation>
</message>
<message>
<source>Watch…</source>
<translation>监视…</translation>
</message>
<message>
<source>What %1 announces, to all its clients (notify-keyspace-events). Keyscope only adds: what is on stays on, because other applications may need it. Each kind costs the server a little time.</source>
<translation>%1 向其所有客户端发送的通知（notify-keyspace-events）。Keyscope 只增不减：已开启的会保持开启，因为其他应用可能需要。每类通知都会占用服务器少量时间。</translation>
</message>
<message>
<source>What a column holds, by its heading or number: %1; can be repeated</source>
<translation>按列标题或列号指定某列的内容：%1；可多次指定</translation>
</message>
<message>
<source>What clients must give to AUTH</source>
<translation>客户端执行 AUTH 时须提供的密码</translation>
</message>
<message>
<source>What grew</source>
<translation>增长情况</translation>
</message>
<message>
<source>What is in the editor has not been saved.</source>
<translation>编辑器中的内容尚未保存。</translation>
</message>
<message>
<source>What takes the memory?</source>
<translation>内存被什么占用了？</translation>
</message>
<message>
<source>What that program has exported</source>
<translation>该程序导出的文件</translation>
</message>
<message>
<source>What the third column of a key dump holds</source>
<translation>键转储第三列的含义</translation>
</message>
<message>
<source>What this replaced is in the trash as %1.</source>
<translation>被替换的内容已存入回收站，记为 %1。</translation>
</message>
<message>
<source>What to compare them with</source>
<translation>要与之比较的连接</translation>
</message>
<message>
<source>What to watch</source>
<translation>要监视的连接</translation>
</message>
<message>
<source>What was replaced is in the trash: %1.</source>
<translation>被替换的内容已移入回收站：%1。</translation>
</message>
<message>
<source>What was to be renamed no longer exists.</source>
<translation>要重命名的对象已不存在。</translation>
</message>
<message>
<source>What you pasted is not JSON. Saving stores it as text.</source>
<translation>粘贴的内容不是 JSON，将以文本形式保存。</translation>
</message>
<message>
<source>What you replace goes to the trash.</source>
<translation>被替换的内容将移入回收站。</translation>
</message>
<message>
<source>Whatever is published from now on appears here.</source>
<translation>此后发布的消息都会显示在这里。</translation>
</message>
<message>
<source>When %1 (%2) is deleted, replaced, evicted or expires, the server stands still to free it. Off: %3.</source>
<translation>当 %1（%2）被删除、替换、淘汰或过期时，服务器会因释放它而阻塞。未开启的设置：%3。</translation>
</message>
<message>
<source>When they are evicted</source>
<translation>被淘汰时</translation>
</message>
<message>
<source>When they are overwritten</source>
<translation>被覆盖时</translation>
</message>
<message>
<source>When they expire</source>
<translation>过期时</translation>
</message>
<message>
<source>Where a row has more than one expiry, a moment counts before milliseconds, and those before seconds.</source>
<translation>一行中有多个过期时间时，优先采用过期时刻，其次是毫秒数，最后是秒数。</translation>
</message>
<message>
<source>Where the file gives no type, an array becomes a list and an object a hash.</source>
<translation>文件未给出类型时，数组将导入为列表，对象将导入为哈希。</translation>
</message>
<message>
<source>Where the key is</source>
<translation>键所在的连接</translation>
</message>
<message>
<source>Where the keys are</source>
<translation>键所在的连接</translation>
</message>
<message>
<source>Where the keys go</source>
<translation>键要写入的连接</translation>
</message>
<message>
<source>Where they go</source>
<translation>目标连接</translation>
</message>
<message>
<source>Where to take the lock</source>
<translation>获取锁的位置</translation>
</message>
<message>
<source>Whether \xNN in a cell is a byte; by default only in a table that Keyscope wrote</source>
<translation>单元格中的 \xNN 是否表示一个字节；默认仅对 Keyscope 生成的表格如此处理</translation>
</message>
<message>
<source>Whether a table's first row holds headings</source>
<translation>表格的第一行是否为标题</translation>
</message>
<message>
<source>Whether that file has one name per line or is a table</source>
<translation>该文件属于这两种形式中的哪一种</translation>
</message>
<message>
<source>Whether the server made the last change is not known; it was not sent again.</source>
<translation>无法确定服务器是否已执行上一次更改；该更改未重新发送。</translation>
</message>
<message>
<source>Which keys</source>
<translation>键的范围</translation>
</message>
<message>
<source>Which keys are used most?</source>
<translation>哪些键访问最频繁？</translation>
</message>
<message>
<source>Which server</source>
<translation>目标服务器</translation>
</message>
<message>
<source>With</source>
<translation>比较对象</translation>
</message>
<message>
<source>With SCAN instead:</source>
<translation>改用 SCAN：</translation>
</message>
<message>
<source>With noeviction, the server will refuse writes until there is room.</source>
<translation>在 noeviction 策略下，服务器将拒绝写入，直到有可用空间。</translation>
</message>
<message>
<source>Without RENAMENX some keys cannot be deleted safely here, and will be left alone.</source>
<translation>没有 RENAMENX，部分键无法在此安全删除，将保持不变。</translation>
</message>
<message>
<source>Without a schema, fields have only numbers.</source>
<translation>没有 Schema 时，字段只有编号。</translation>
</message>
<message>
<source>Without notifications, Keyscope follows changes with CLIENT TRACKING. That reports neither the database nor the kind of change, merges rapid changes to a key, and misses SWAPDB and consumer groups.</source>
<translation>未开启通知时，Keyscope 通过 CLIENT TRACKING 跟踪变更。这种方式不报告数据库和变更类型，会合并同一个键短时间内的多次变更，也无法感知 SWAPDB 和消费者组的变更。</translation>
</message>
<message>
<source>Without the %1 that you have deleted since.</source>
<translation>不含此后已由你删除的 %1。</translation>
</message>
<message>
<source>Without their secrets</source>
<translation>不含凭据</translation>
</message>
<message>
<source>Write NAME=ROLE, such as timeout=ttl. The roles are %1.</source>
<translation>请写成 NAME=ROLE，如 timeout=ttl。可用的角色有 %1。</translation>
</message>
<message>
<source>Write a date with the year first, like %1.</source>
<translation>日期请以年份开头，如 %1。</translation>
</message>
<message>
<source>Write a position from 0 to %1, or a negative one to count from the end.</source>
<translation>请输入 0 到 %1 之间的位置，或输入负数表示从末尾倒数。</translation>
</message>
<message>
<source>Write a proxy as socks5://host:1080 or http://host:8080.</source>
<translation>代理请写成 socks5://host:1080 或 http://host:8080。</translation>
</message>
<message>
<source>Write an ID like 1700000000000-0, 0 or $.</source>
<translation>请输入形如 1700000000000-0、0 或 $ 的 ID。</translation>
</message>
<message>
<source>Write an extension like ext(5, h'00ff'), with a type from -128 to 127.</source>
<translation>扩展类型请按 ext(5, h'00ff') 的格式填写，类型范围为 -128 到 127。</translation>
</message>
<message>
<source>Write an id like 1700000000000-0, or only its milliseconds.</source>
<translation>ID 请写成 1700000000000-0 的形式，或只写毫秒部分。</translation>
</message>
<message>
<source>Write keys that have expired since, without an expiry</source>
<translation>写入此后已过期的键，且不设过期时间</translation>
</message>
<message>
<source>Write keys to a file</source>
<translation>将键写入文件</translation>
</message>
<message>
<source>Write the index as a whole number, from 0 up.</source>
<translation>索引请填写从 0 开始的整数。</translation>
</message>
<message>
<source>Write the keys of a file to a source</source>
<translation>将文件中的键写入某个连接</translation>
</message>
<message>
<source>Write the path of one place, like $.items[0]["unit price"]. Wildcards, ranges and filters cannot be edited.</source>
<translation>请填写指向单个位置的路径，如 $.items[0]["unit price"]。通配符、范围和过滤器无法编辑。</translation>
</message>
<message>
<source>Write the vector's numbers, like 0.1, 0.5, -1.</source>
<translation>请填写向量的各个数值，如 0.1, 0.5, -1。</translation>
</message>
<message>
<source>Write them too, without an expiry</source>
<translation>同样写入，但不设过期时间</translation>
</message>
<message>
<source>Writes</source>
<translation>写入</translation>
</message>
<message>
<source>Writes by modules</source>
<translation>模块的写入</translation>
</message>
<message>
<source>Writes to hashes</source>
<translation>哈希写入</translation>
</message>
<message>
<source>Writes to lists</source>
<translation>列表写入</translation>
</message>
<message>
<source>Writes to sets</source>
<translation>对集合的写入</translation>
</message>
<message>
<source>Writes to sorted sets</source>
<translation>对有序集合的写入</translation>
</message>
<message>
<source>Writes to streams</source>
<translation>对 Stream 的写入</translation>
</message>
<message>
<source>Writes to strings</source>
<translation>字符串写入</translation>
</message>
<message>
<source>Writes, deletions and expiries in every database appear here as they happen.</source>
<translation>所有数据库中的写入、删除和过期事件都会实时显示在这里。</translation>
</message>
<message>
<source>Writing %1</source>
<translation>正在写入 %1</translation>
</message>
<message>
<source>Written again within %1: %2 of %3, such as %4.</source>
<translation>在 %1 内被重新写入：%3中有 %2 个，例如 %4。</translation>
</message>
<message>
<source>Wrong user name or password, or the user is disabled.</source>
<translation>用户名或密码错误，或该用户已被禁用。</translation>
</message>
<message>
<source>Wrote %1 from %2</source>
<translation>从 %2 写入了 %1</translation>
</message>
<message>
<source>Wrote %1 to %2</source>
<translation>已向 %2 写入 %1</translation>
</message>
<message>
<source>Wrote %1 to %2.</source>
<translation>已将 %1写入 %2。</translation>
</message>
<message>
<source>YOURS</source>
<translation>我的</translation>
</message>
<message>
<source>Yes, Connect</source>
<translation>是，连接</translation>
</message>
<message>
<source>You can undo this from the trash.</source>
<translation>可以从回收站撤销此操作。</translation>
</message>
<message>
<source>You have changed the server since this analysis.</source>
<translation>此次分析后，你已更改过服务器。</translation>
</message>
<message>
<source>You hold %1.</source>
<translation>你持有 %1。</translation>
</message>
<message>
<source>You may not use the socket %1. Check its group and the server's unixsocketperm setting.</source>
<translation>无权使用套接字 %1。请检查其所属用户组和服务器的 unixsocketperm 设置。</translation>
</message>
<message>
<source>Your decoder has failed. %1</source>
<translation>你的解码器运行失败。%1</translation>
</message>
<message>
<source>Your decoder runs only when the value is loaded whole.</source>
<translation>只有完整加载值后，你的解码器才会运行。</translation>
</message>
<message>
<source>Your edit of %1 has not been saved.</source>
<translation>你对 %1 的修改尚未保存。</translation>
</message>
<message>
<source>Zoom Out</source>
<translation>缩小</translation>
</message>
<message>
<source>Zstandard (.zst)</source>
<translation>Zstandard (.zst)</translation>
</message>
<message>
<source>\xNN is a byte</source>
<translation>\xNN 表示一个字节</translation>
</message>
<message>
<source>\xNN is imported as those four characters, not as a byte: in %1, first %2.</source>
<translation>\xNN 按这四个字符原样导入，而不是作为一个字节：涉及 %1，第一个是 %2。</translation>
</message>
<message>
<source>a command is empty</source>
<translation>某条命令为空</translation>
</message>
<message>
<source>a command is malformed</source>
<translation>某条命令格式错误</translation>
</message>
<message>
<source>a compressed string claims an impossible size</source>
<translation>压缩字符串声明的大小不合理</translation>
</message>
<message>
<source>a compressed string is malformed</source>
<translation>压缩字符串格式错误</translation>
</message>
<message>
<source>a consumer's pending entries are not those of its group</source>
<translation>某个消费者的待确认条目与其消费者组的不一致</translation>
</message>
<message>
<source>a database number is not valid</source>
<translation>某个数据库编号无效</translation>
</message>
<message>
<source>a database number; empty for all</source>
<translation>文件中的全部，或输入一个编号</translation>
</message>
<message>
<source>a hash field's expiry is not a number</source>
<translation>哈希字段的过期时间不是数字</translation>
</message>
<message>
<source>a hash or sorted set has a name without a value</source>
<translation>哈希或有序集合中有名称缺少对应的值</translation>
</message>
<message>
<source>a length is malformed</source>
<translation>某个长度格式错误</translation>
</message>
<message>
<source>a line of over 1 MB</source>
<translation>单行超过 1 MB</translation>
</message>
<message>
<source>a list has a node of an unknown kind</source>
<translation>列表中有未知类型的节点</translation>
</message>
<message>
<source>a module's data has an item of an unknown kind</source>
<translation>模块数据中有未知类型的项</translation>
</message>
<message>
<source>a negative length</source>
<translation>长度为负数</translation>
</message>
<message>
<source>a newer Zedis wrote it</source>
<translation>它由更新版本的 Zedis 生成</translation>
</message>
<message>
<source>a number that is malformed</source>
<translation>数字格式错误</translation>
</message>
<message>
<source>a reply of over 1 GB</source>
<translation>回复超过 1 GB</translation>
</message>
<message>
<source>a reply of over 16 million items</source>
<translation>回复超过 1600 万项</translation>
</message>
<message>
<source>a reply that begins with “%1”</source>
<translation>回复以“%1”开头</translation>
</message>
<message>
<source>a sorted set has a score that is not a number</source>
<translation>有序集合中有不是数字的分值</translation>
</message>
<message>
<source>a stream node is malformed</source>
<translation>Stream 节点格式错误</translation>
</message>
<message>
<source>a stream's entries are out of order</source>
<translation>某个 Stream 的条目顺序错乱</translation>
</message>
<message>
<source>a value holds the same member twice</source>
<translation>某个值中有重复的成员</translation>
</message>
<message>
<source>a value's %1 is malformed</source>
<translation>某个值的 %1 格式错误</translation>
</message>
<message>
<source>a vector set is malformed</source>
<translation>向量集合格式错误</translation>
</message>
<message>
<source>add create set hset</source>
<translation>add create set hset 添加 新增 创建</translation>
</message>
<message>
<source>add, such as new:</source>
<translation>添加，例如 new:</translation>
</message>
<message>
<source>all keys</source>
<translation>所有键</translation>
</message>
<message>
<source>an array has an element of an unknown kind</source>
<translation>数组中有未知类型的元素</translation>
</message>
<message>
<source>an element</source>
<translation>一个元素</translation>
</message>
<message>
<source>an entry</source>
<translation>一个条目</translation>
</message>
<message>
<source>analyze analyse analysis bigkeys memkeys</source>
<translation>analyze analyse analysis bigkeys memkeys 分析 大键 内存 大key</translation>
</message>
<message>
<source>and pause if it is lost</source>
<translation>锁丢失时暂停</translation>
</message>
<message>
<source>and watch for</source>
<translation>并观察</translation>
</message>
<message>
<source>another program keeps it locked</source>
<translation>已被其他程序锁定</translation>
</message>
<message>
<source>any change</source>
<translation>任何变更</translation>
</message>
<message>
<source>any keys with a TTL</source>
<translation>随机淘汰有 TTL 的键</translation>
</message>
<message>
<source>any text; empty for all commands</source>
<translation>任意文本；留空表示所有命令</translation>
</message>
<message>
<source>arrays nested too deeply</source>
<translation>数组嵌套过深</translation>
</message>
<message>
<source>at the end: tail, highest scores, newest entries</source>
<translation>末尾：尾部、最高分值、最新条目</translation>
</message>
<message>
<source>at the start: head, lowest scores (streams: newest)</source>
<translation>开头：头部、最低分值（Stream：最新条目）</translation>
</message>
<message>
<source>before the edit</source>
<translation>编辑前</translation>
</message>
<message>
<source>bgrewriteaof aof</source>
<translation>bgrewriteaof aof 后台重写 持久化</translation>
</message>
<message>
<source>bgsave rdb</source>
<translation>bgsave rdb 后台保存 快照 持久化</translation>
</message>
<message>
<source>big</source>
<translation>大 Key</translation>
</message>
<message>
<source>big key</source>
<translation>个大 Key</translation>
</message>
<message>
<source>big keys</source>
<translation>个大 Key</translation>
</message>
<message>
<source>biggest: %1</source>
<translation>最大：%1</translation>
</message>
<message>
<source>bigkeys memkeys largest top</source>
<translation>bigkeys memkeys largest top 大键 内存 最大 排行 大key</translation>
</message>
<message>
<source>bulk batch del</source>
<translation>bulk batch del 批量 删除</translation>
</message>
<message>
<source>bulk batch delete del scan match glob</source>
<translation>bulk batch delete del scan match glob 批量 删除 扫描 匹配 通配符</translation>
</message>
<message>
<source>bundle of Zedis</source>
<translation>Zedis 数据包</translation>
</message>
<message>
<source>by hash: CRC-32 of the field or member, modulo the parts</source>
<translation>按哈希：字段或成员的 CRC-32 对份数取模</translation>
</message>
<message>
<source>by range: consecutive parts of equal length</source>
<translation>按范围：连续且等长的若干份</translation>
</message>
<message>
<source>cannot be used</source>
<translation>无法使用</translation>
</message>
<message>
<source>cell %1</source>
<translation>单元格 %1</translation>
</message>
<message>
<source>cli redis-cli terminal shell workbench</source>
<translation>cli redis-cli terminal shell workbench 命令行 终端 工作台</translation>
</message>
<message>
<source>client list kill</source>
<translation>client list kill 客户端 列表 断开 终止</translation>
</message>
<message>
<source>cluster nodes replicas replication sentinel</source>
<translation>cluster nodes replicas replication sentinel 集群 节点 从节点 副本 主从 复制 哨兵</translation>
</message>
<message>
<source>collapsed folder</source>
<translation>已折叠的文件夹</translation>
</message>
<message>
<source>column %1</source>
<translation>第 %1 列</translation>
</message>
<message>
<source>commands in RESP</source>
<translation>RESP 格式的命令</translation>
</message>
<message>
<source>commandstats</source>
<translation>commandstats 命令统计</translation>
</message>
<message>
<source>config get</source>
<translation>config get 配置 参数 查看</translation>
</message>
<message>
<source>copy clone</source>
<translation>copy clone 复制 克隆 拷贝</translation>
</message>
<message>
<source>dashboard metrics stats status graphs</source>
<translation>dashboard metrics stats status graphs 仪表盘 指标 统计 状态 图表</translation>
</message>
<message>
<source>database</source>
<translation>数据库</translation>
</message>
<message>
<source>database %1</source>
<translation>数据库 %1</translation>
</message>
<message>
<source>days</source>
<translation>天</translation>
</message>
<message>
<source>db </source>
<translation>db </translation>
</message>
<message>
<source>db %1</source>
<translation>db %1</translation>
</message>
<message>
<source>db %1 · %2</source>
<translation>db %1 · %2</translation>
</message>
<message>
<source>del unlink remove</source>
<translation>del unlink remove 删除 移除</translation>
</message>
<message>
<source>deleted</source>
<translation>已删除</translation>
</message>
<message>
<source>delimiter namespace</source>
<translation>delimiter namespace 分隔符 命名空间</translation>
</message>
<message>
<source>diff</source>
<translation>diff 差异 对比</translation>
</message>
<message>
<source>different</source>
<translation>不同</translation>
</message>
<message>
<source>differs</source>
<translation>不同</translation>
</message>
<message>
<source>done</source>
<translation>已完成</translation>
</message>
<message>
<source>dump backup download</source>
<translation>dump backup download 转储 备份 下载</translation>
</message>
<message>
<source>element %1</source>
<translation>元素 %1</translation>
</message>
<message>
<source>element “%1”</source>
<translation>元素“%1”</translation>
</message>
<message>
<source>elements</source>
<translation>个元素</translation>
</message>
<message>
<source>embedded, a saved connection, an RDB or AOF file, or a redis://, rediss:// or unix:// URL</source>
<translation>embedded、已保存的连接、RDB 或 AOF 文件，或 redis://、rediss://、unix:// URL</translation>
</message>
<message>
<source>entry %1</source>
<translation>条目 %1</translation>
</message>
<message>
<source>eval lua</source>
<translation>eval lua 脚本 执行</translation>
</message>
<message>
<source>evict any keys</source>
<translation>随机淘汰键</translation>
</message>
<message>
<source>evict the keys that are used least</source>
<translation>淘汰使用频率最低的键</translation>
</message>
<message>
<source>evict the keys that were used longest ago</source>
<translation>淘汰最久未使用的键</translation>
</message>
<message>
<source>evicted</source>
<translation>已淘汰</translation>
</message>
<message>
<source>existing, skipped</source>
<translation>已存在，跳过</translation>
</message>
<message>
<source>exit</source>
<translation>exit 退出</translation>
</message>
<message>
<source>expanded folder</source>
<translation>已展开的文件夹</translation>
</message>
<message>
<source>expire expiry bulk</source>
<translation>expire expiry bulk 过期 过期时间 批量</translation>
</message>
<message>
<source>expire pexpire expireat expiry</source>
<translation>expire pexpire expireat expiry 过期 过期时间 有效期</translation>
</message>
<message>
<source>expired</source>
<translation>已过期</translation>
</message>
<message>
<source>expired since</source>
<translation>此后已过期</translation>
</message>
<message>
<source>expired, revived</source>
<translation>已过期，恢复</translation>
</message>
<message>
<source>expired, skipped</source>
<translation>已过期，跳过</translation>
</message>
<message>
<source>expires at %1</source>
<translation>于 %1 过期</translation>
</message>
<message>
<source>expires in %1</source>
<translation>%1 后过期</translation>
</message>
<message>
<source>expiring within %1</source>
<translation>%1 内过期</translation>
</message>
<message>
<source>expiry, deletion</source>
<translation>过期、删除</translation>
</message>
<message>
<source>exported</source>
<translation>已导出</translation>
</message>
<message>
<source>extra in target</source>
<translation>目标中多余</translation>
</message>
<message>
<source>failed</source>
<translation>失败</translation>
</message>
<message>
<source>failed: %1</source>
<translation>失败：%1</translation>
</message>
<message>
<source>failed: %1: %2</source>
<translation>失败：%1：%2</translation>
</message>
<message>
<source>favorite bookmark star</source>
<translation>favorite bookmark star 收藏 书签 星标</translation>
</message>
<message>
<source>favorites bookmarks</source>
<translation>favorites bookmarks 收藏夹 书签</translation>
</message>
<message>
<source>field “%1”</source>
<translation>字段“%1”</translation>
</message>
<message>
<source>filter search keys scan pattern</source>
<translation>filter search keys scan pattern 筛选 过滤 搜索 键 扫描 模式</translation>
</message>
<message>
<source>flush flushdb flushall clear wipe truncate</source>
<translation>flush flushdb flushall clear wipe truncate 清空 清除 清库</translation>
</message>
<message>
<source>folder %1</source>
<translation>文件夹 %1</translation>
</message>
<message>
<source>for</source>
<translation>时长</translation>
</message>
<message>
<source>from the next start</source>
<translation>下次启动时生效</translation>
</message>
<message>
<source>get open jump</source>
<translation>get open jump 获取 打开 跳转</translation>
</message>
<message>
<source>gzip (.gz)</source>
<translation>gzip (.gz)</translation>
</message>
<message>
<source>had %1 left</source>
<translation>当时剩余 %1</translation>
</message>
<message>
<source>had %1 left, has expired since</source>
<translation>当时剩余 %1，现已过期</translation>
</message>
<message>
<source>hotkeys</source>
<translation>hotkeys 热键 热点 热key</translation>
</message>
<message>
<source>idle for %1</source>
<translation>已空闲 %1</translation>
</message>
<message>
<source>idle for at least</source>
<translation>至少空闲</translation>
</message>
<message>
<source>in</source>
<translation>流入</translation>
</message>
<message>
<source>in keys and values</source>
<translation>键和值占用</translation>
</message>
<message>
<source>in memory</source>
<translation>内存占用</translation>
</message>
<message>
<source>in pieces</source>
<translation>分批处理</translation>
</message>
<message>
<source>it does not begin as an RDB file does</source>
<translation>其开头不符合 RDB 文件格式</translation>
</message>
<message>
<source>it has a name twice, as if a line feed were missing</source>
<translation>其中有名称出现了两次，可能缺少换行符</translation>
</message>
<message>
<source>it has more than %1 databases</source>
<translation>它包含的数据库超过 %1 个</translation>
</message>
<message>
<source>it is a folder</source>
<translation>这是一个文件夹</translation>
</message>
<message>
<source>it is not a run of names and values</source>
<translation>它不是一连串的名称和值</translation>
</message>
<message>
<source>it names a file in another folder</source>
<translation>它指定了其他文件夹中的文件</translation>
</message>
<message>
<source>it names a second base file</source>
<translation>它指定了第二个基础文件</translation>
</message>
<message>
<source>it needs a file, a seq above zero and the type b, i or h</source>
<translation>它需要 file、大于零的 seq，且 type 为 b、i 或 h</translation>
</message>
<message>
<source>it was cancelled</source>
<translation>已被取消</translation>
</message>
<message>
<source>its seq does not rise</source>
<translation>其 seq 没有递增</translation>
</message>
<message>
<source>json path outline</source>
<translation>json path outline 路径 大纲</translation>
</message>
<message>
<source>key</source>
<translation>键</translation>
</message>
<message>
<source>key dump of another manager</source>
<translation>其他管理工具的键转储</translation>
</message>
<message>
<source>keys</source>
<translation>个键</translation>
</message>
<message>
<source>keys like %1</source>
<translation>形如 %1 的键</translation>
</message>
<message>
<source>keys replaced by the undo of %1</source>
<translation>撤销 %1 时被替换的键</translation>
</message>
<message>
<source>keys replaced from %1</source>
<translation>被来自 %1 的数据替换的键</translation>
</message>
<message>
<source>keys that expire at %1</source>
<translation>在 %1 过期的键</translation>
</message>
<message>
<source>keys that kept changing</source>
<translation>不断变化的键</translation>
</message>
<message>
<source>keys, %1 unticked</source>
<translation>个键，%1 个未勾选</translation>
</message>
<message>
<source>keyspace events notifications</source>
<translation>keyspace events notifications 键空间 事件 通知</translation>
</message>
<message>
<source>lag %1 s</source>
<translation>复制延迟 %1 s</translation>
</message>
<message>
<source>larger than %1</source>
<translation>大于 %1</translation>
</message>
<message>
<source>limit</source>
<translation>上限</translation>
</message>
<message>
<source>limited</source>
<translation>受限</translation>
</message>
<message>
<source>listen server</source>
<translation>listen server 监听 服务器</translation>
</message>
<message>
<source>lock unlock readonly</source>
<translation>lock unlock readonly 锁定 解锁 只读</translation>
</message>
<message>
<source>ltrim xtrim cap</source>
<translation>ltrim xtrim cap 裁剪 截断 限制长度</translation>
</message>
<message>
<source>lz4 block</source>
<translation>lz4 块</translation>
</message>
<message>
<source>maxmemory eviction policy config set</source>
<translation>maxmemory eviction policy config set 最大内存 淘汰 策略 配置 设置</translation>
</message>
<message>
<source>member “%1”</source>
<translation>成员“%1”</translation>
</message>
<message>
<source>memory usage size</source>
<translation>memory usage size 内存 占用 用量 大小</translation>
</message>
<message>
<source>migrate sync</source>
<translation>migrate sync 迁移 同步</translation>
</message>
<message>
<source>minutes</source>
<translation>分钟</translation>
</message>
<message>
<source>missing in target</source>
<translation>目标中缺失</translation>
</message>
<message>
<source>more memory needed; %1 is free</source>
<translation>将新增；可用 %1</translation>
</message>
<message>
<source>ms</source>
<translation>ms</translation>
</message>
<message>
<source>name</source>
<translation>名称</translation>
</message>
<message>
<source>name in use</source>
<translation>键名已占用</translation>
</message>
<message>
<source>name in use: skipped</source>
<translation>键名已存在：跳过</translation>
</message>
<message>
<source>names over %1</source>
<translation>超过 %1 的键名</translation>
</message>
<message>
<source>never</source>
<translation>永不过期</translation>
</message>
<message>
<source>never expires</source>
<translation>永不过期</translation>
</message>
<message>
<source>new add connection server database</source>
<translation>new add connection server database 新建 添加 连接 服务器 数据库</translation>
</message>
<message>
<source>newly created</source>
<translation>新建</translation>
</message>
<message>
<source>no TTL</source>
<translation>无 TTL</translation>
</message>
<message>
<source>no answer yet</source>
<translation>尚未响应</translation>
</message>
<message>
<source>no expiry</source>
<translation>永不过期</translation>
</message>
<message>
<source>no reads seen</source>
<translation>未发现读取</translation>
</message>
<message>
<source>nobody</source>
<translation>无人</translation>
</message>
<message>
<source>none</source>
<translation>无</translation>
</message>
<message>
<source>not connected</source>
<translation>未连接</translation>
</message>
<message>
<source>not in the file</source>
<translation>文件中未记录</translation>
</message>
<message>
<source>not reached</source>
<translation>未执行到</translation>
</message>
<message>
<source>not run</source>
<translation>未运行</translation>
</message>
<message>
<source>of keys with a TTL, those used least</source>
<translation>在有 TTL 的键中淘汰使用频率最低的</translation>
</message>
<message>
<source>of keys with a TTL, those used longest ago</source>
<translation>在有 TTL 的键中淘汰最久未使用的</translation>
</message>
<message>
<source>on the servers ticked under Locks (%1)</source>
<translation>在“锁”中勾选的服务器上（%1）</translation>
</message>
<message>
<source>on this server</source>
<translation>在此服务器上</translation>
</message>
<message>
<source>one day</source>
<translation>1 天</translation>
</message>
<message>
<source>only its module can find the end of a %1 value from a Redis 4.0 preview</source>
<translation>来自 Redis 4.0 预览版的 %1 值，只有其模块才能确定结束位置</translation>
</message>
<message>
<source>open</source>
<translation>已打开</translation>
</message>
<message>
<source>or at least</source>
<translation>或达到</translation>
</message>
<message>
<source>out</source>
<translation>流出</translation>
</message>
<message>
<source>parts to remove</source>
<translation>个子键待移除</translation>
</message>
<message>
<source>passed</source>
<translation>通过</translation>
</message>
<message>
<source>pattern %1</source>
<translation>模式 %1</translation>
</message>
<message>
<source>per minute</source>
<translation>次/分钟</translation>
</message>
<message>
<source>perhaps never changed</source>
<translation>可能从未更改</translation>
</message>
<message>
<source>persist</source>
<translation>persist 永久 永不过期 取消过期</translation>
</message>
<message>
<source>persist bulk</source>
<translation>persist bulk 永久 永不过期 批量</translation>
</message>
<message>
<source>position %1</source>
<translation>位置 %1</translation>
</message>
<message>
<source>prefix %1</source>
<translation>前缀 %1</translation>
</message>
<message>
<source>profiler monitor trace</source>
<translation>profiler monitor trace 性能分析 监控 跟踪</translation>
</message>
<message>
<source>profiler trace</source>
<translation>profiler trace 性能分析 跟踪</translation>
</message>
<message>
<source>protobuf proto schema formatter custom viewer</source>
<translation>protobuf proto schema formatter custom viewer 结构定义 格式化 自定义 查看器</translation>
</message>
<message>
<source>pubsub publish subscribe channels</source>
<translation>pubsub publish subscribe channels 发布 订阅 频道</translation>
</message>
<message>
<source>px</source>
<translation>px</translation>
</message>
<message>
<source>raw deflate</source>
<translation>原始 deflate</translation>
</message>
<message>
<source>rdb aof dump</source>
<translation>rdb aof dump 转储 快照</translation>
</message>
<message>
<source>reads %1, writes %2 in %3 ms</source>
<translation>%3 ms 内读取 %1 次，写入 %2 次</translation>
</message>
<message>
<source>redis-cli and your applications can then use the embedded keyspace, until you stop serving or close Keyscope. The traffic is not encrypted.</source>
<translation>启动后，redis-cli 和你的应用程序即可使用内置键空间，直到你停止服务或关闭 Keyscope。通信不加密。</translation>
</message>
<message>
<source>redis-cli commands</source>
<translation>redis-cli 命令</translation>
</message>
<message>
<source>refuse writes</source>
<translation>拒绝写入</translation>
</message>
<message>
<source>released</source>
<translation>已释放</translation>
</message>
<message>
<source>reload rescan</source>
<translation>reload rescan 重新加载 重新扫描</translation>
</message>
<message>
<source>remove, such as old:</source>
<translation>移除，例如 old:</translation>
</message>
<message>
<source>removed</source>
<translation>已移除</translation>
</message>
<message>
<source>replaces the key of this name</source>
<translation>将替换同名键</translation>
</message>
<message>
<source>reply</source>
<translation>回复</translation>
</message>
<message>
<source>request</source>
<translation>请求</translation>
</message>
<message>
<source>resident</source>
<translation>常驻</translation>
</message>
<message>
<source>restore load upload</source>
<translation>restore load upload 恢复 加载 上传</translation>
</message>
<message>
<source>restore recover undelete recycle bin backup</source>
<translation>restore recover undelete recycle bin backup 恢复 还原 找回 回收站 备份</translation>
</message>
<message>
<source>restore revert</source>
<translation>restore revert 恢复 还原 回退</translation>
</message>
<message>
<source>restored</source>
<translation>已恢复</translation>
</message>
<message>
<source>running…</source>
<translation>正在运行…</translation>
</message>
<message>
<source>runs in db %1</source>
<translation>在 db %1 中运行</translation>
</message>
<message>
<source>s</source>
<translation>s</translation>
</message>
<message>
<source>scanned %1 ago</source>
<translation>%1 前扫描</translation>
</message>
<message>
<source>search</source>
<translation>search 搜索</translation>
</message>
<message>
<source>search grep content</source>
<translation>search grep content 搜索 内容 全文</translation>
</message>
<message>
<source>select db switch</source>
<translation>select db switch 选择 数据库 切换</translation>
</message>
<message>
<source>server latency %1</source>
<translation>服务器延迟 %1</translation>
</message>
<message>
<source>settings options font</source>
<translation>settings options font 设置 选项 字体</translation>
</message>
<message>
<source>size unavailable</source>
<translation>无法获取大小</translation>
</message>
<message>
<source>skipped</source>
<translation>已跳过</translation>
</message>
<message>
<source>skipped or not reached</source>
<translation>已跳过或未处理到</translation>
</message>
<message>
<source>skipped: %1</source>
<translation>已跳过：%1</translation>
</message>
<message>
<source>skipped: %1: %2</source>
<translation>已跳过：%1：%2</translation>
</message>
<message>
<source>slowlog latency</source>
<translation>slowlog latency 慢查询 慢日志 延迟</translation>
</message>
<message>
<source>ssh did not run, or said nothing</source>
<translation>ssh 未能运行，或没有任何输出</translation>
</message>
<message>
<source>ssh-agent and the default keys</source>
<translation>ssh-agent 和默认密钥</translation>
</message>
<message>
<source>standard input</source>
<translation>标准输入</translation>
</message>
<message>
<source>such as 10kb</source>
<translation>如 10kb</translation>
</message>
<message>
<source>such as 10m, so that they do not all expire together</source>
<translation>如 10m，避免所有键同时过期</translation>
</message>
<message>
<source>such as 10ms</source>
<translation>例如 10ms</translation>
</message>
<message>
<source>such as 2h</source>
<translation>如 2h</translation>
</message>
<message>
<source>such as 30d</source>
<translation>如 30d</translation>
</message>
<message>
<source>such as 4gb; empty for no limit</source>
<translation>留空表示不限；或输入如 4gb</translation>
</message>
<message>
<source>the RDB header has no valid version</source>
<translation>RDB 文件头中没有有效的版本号</translation>
</message>
<message>
<source>the big keys</source>
<translation>大 Key</translation>
</message>
<message>
<source>the checksum is wrong</source>
<translation>校验和错误</translation>
</message>
<message>
<source>the checksum is wrong, so any key may be damaged</source>
<translation>校验和错误，因此任何键都可能已损坏</translation>
</message>
<message>
<source>the compressed data is damaged (%1)</source>
<translation>压缩数据已损坏（%1）</translation>
</message>
<message>
<source>the compressed file is cut short</source>
<translation>压缩文件被截断</translation>
</message>
<message>
<source>the database number %1 is too high</source>
<translation>数据库编号 %1 过大</translation>
</message>
<message>
<source>the disk is full (%1)</source>
<translation>磁盘已满（%1）</translation>
</message>
<message>
<source>the file ends in the middle of a command</source>
<translation>文件在命令中途结束</translation>
</message>
<message>
<source>the file ends in the middle of a record</source>
<translation>文件在记录中途结束</translation>
</message>
<message>
<source>the file ends in the middle of a transaction</source>
<translation>文件在事务中途结束</translation>
</message>
<message>
<source>the file expands to more than its limit of %1; if you trust it, unpack it first</source>
<translation>文件解压后超过了 %1 的上限；如果你信任该文件，请先解压</translation>
</message>
<message>
<source>the file has gone</source>
<translation>文件已不存在</translation>
</message>
<message>
<source>the file shrank while it was read</source>
<translation>文件在读取期间变小了</translation>
</message>
<message>
<source>the file that is there is read-only</source>
<translation>该位置的现有文件为只读</translation>
</message>
<message>
<source>the first %1 are listed</source>
<translation>仅列出前 %1 个</translation>
</message>
<message>
<source>the folder cannot be created</source>
<translation>无法创建文件夹</translation>
</message>
<message>
<source>the key %1 appears twice</source>
<translation>键 %1 出现了两次</translation>
</message>
<message>
<source>the key %1 is in more than one RDB image, so they are not the shards of one keyspace; leave out replicas and older backups</source>
<translation>键 %1 出现在多个 RDB 镜像中，因此它们不是同一键空间的分片；请排除从节点和较旧的备份</translation>
</message>
<message>
<source>the key made by %1</source>
<translation>由 %1 生成的键</translation>
</message>
<message>
<source>the keys that expire soonest</source>
<translation>淘汰最先过期的键</translation>
</message>
<message>
<source>the keys whose values contained “%1”</source>
<translation>值中曾包含“%1”的键</translation>
</message>
<message>
<source>the lock file cannot be created</source>
<translation>无法创建锁文件</translation>
</message>
<message>
<source>the names in %1</source>
<translation>%1 中的键名</translation>
</message>
<message>
<source>the original of a split</source>
<translation>拆分的原键</translation>
</message>
<message>
<source>the parts of split %1</source>
<translation>拆分操作 %1 生成的各部分</translation>
</message>
<message>
<source>the record type %1 is unknown, so the file is damaged or from a newer server</source>
<translation>记录类型 %1 未知，说明文件已损坏或来自更新版本的服务器</translation>
</message>
<message>
<source>the same</source>
<translation>相同</translation>
</message>
<message>
<source>the sentinels of %1</source>
<translation>%1 的哨兵</translation>
</message>
<message>
<source>the server</source>
<translation>服务器</translation>
</message>
<message>
<source>theme mode</source>
<translation>theme mode 主题 模式 外观</translation>
</message>
<message>
<source>there is no space for more, because of a limit on the size of files (%1)</source>
<translation>受文件大小限制，无法写入更多内容（%1）</translation>
</message>
<message>
<source>there is not enough memory</source>
<translation>内存不足</translation>
</message>
<message>
<source>to add to memory</source>
<translation>将新增的内存占用</translation>
</message>
<message>
<source>to replace</source>
<translation>待替换</translation>
</message>
<message>
<source>to restore</source>
<translation>待恢复</translation>
</message>
<message>
<source>to standard output</source>
<translation>标准输出</translation>
</message>
<message>
<source>to write</source>
<translation>待写入</translation>
</message>
<message>
<source>too many writes to follow</source>
<translation>写入过多，无法跟踪</translation>
</message>
<message>
<source>type %1</source>
<translation>类型为 %1</translation>
</message>
<message>
<source>unknown: the reply was lost</source>
<translation>未知：响应已丢失</translation>
</message>
<message>
<source>unreachable</source>
<translation>无法访问</translation>
</message>
<message>
<source>used</source>
<translation>已用</translation>
</message>
<message>
<source>value</source>
<translation>值</translation>
</message>
<message>
<source>warning: %1</source>
<translation>警告：%1</translation>
</message>
<message>
<source>warning: %1 With --brakes, Keyscope would not go on.</source>
<translation>警告：%1 如果加上 --brakes，Keyscope 将不会继续。</translation>
</message>
<message>
<source>what follows is no bundle of Zedis</source>
<translation>后续内容不是 Zedis 数据包</translation>
</message>
<message>
<source>whether clients still use them</source>
<translation>看客户端是否仍在使用</translation>
</message>
<message>
<source>with a TTL</source>
<translation>有 TTL</translation>
</message>
<message>
<source>with an existing name</source>
<translation>键名已存在</translation>
</message>
<message>
<source>written</source>
<translation>已写入</translation>
</message>
<message>
<source>yes</source>
<translation>是</translation>
</message>
<message>
<source>you</source>
<translation>你</translation>
</message>
<message>
<source>zoom in size bigger</source>
<translation>zoom in size bigger 放大 字号 增大</translation>
</message>
<message>
<source>zoom out size</source>
<translation>zoom out size 缩小 字号 减小</translation>
</message>
<message>
<source>“%1” from %2 blocked the server for %3, at %4. Calls in the log: %5. Have that client use SCAN.</source>
<translation>来自 %2 的“%1”在 %4 阻塞了服务器 %3。日志中的调用次数：%5。请让该客户端改用 SCAN。</translation>
</message>
<message>
<source>“%1” from %2, at %3, is the slowest command in the slow log. All other clients waited for it.</source>
<translation>%2 在 %3 发出的“%1”是慢查询日志中最慢的命令。其他所有客户端都曾因此等待。</translation>
</message>
<message>
<source>“%1” is no encoding that is known here. Try UTF-8, windows-1252, ISO-8859-1 or %2.</source>
<translation>无法识别编码“%1”。请尝试 UTF-8、windows-1252、ISO-8859-1 或 %2。</translation>
</message>
<message>
<source>“%1” is not a date and time. Write it like 2030-05-17T14:30:00Z.</source>
<translation>“%1”不是日期和时间。请按 2030-05-17T14:30:00Z 的格式填写。</translation>
</message>
<message>
<source>“%1” is not a duration. Write it like 90, 1h 30m or 250ms.</source>
<translation>“%1”不是有效的时长。请写成 90、1h 30m 或 250ms 的形式。</translation>
</message>
<message>
<source>“%1” is not a number that a vector can hold.</source>
<translation>“%1”不是向量可以存储的数字。</translation>
</message>
<message>
<source>“%1” is not a port.</source>
<translation>“%1”不是有效的端口。</translation>
</message>
<message>
<source>“%1” is not a score. Write it like 12, -0.5, 1e9 or inf.</source>
<translation>“%1”不是有效的分值。请按 12、-0.5、1e9 或 inf 的格式填写。</translation>
</message>
<message>
<source>“%1” is not a share above 0% and up to 100%. Write it like 1% or 0.5%.</source>
<translation>“%1”不是大于 0% 且不超过 100% 的比例。请写成 1% 或 0.5% 的形式。</translation>
</message>
<message>
<source>“%1” is not a size. Write it like 512, 10kb or 1.5mb.</source>
<translation>“%1”不是有效的大小。请写成 512、10kb 或 1.5mb 的形式。</translation>
</message>
<message>
<source>“%1” is not an IP address.</source>
<translation>“%1”不是 IP 地址。</translation>
</message>
<message>
<source>“%1” is not like 10.0.0.5:6379=localhost:7001 or 10.0.0.5=localhost.</source>
<translation>“%1”不符合 10.0.0.5:6379=localhost:7001 或 10.0.0.5=localhost 的形式。</translation>
</message>
<message>
<source>“%1” is not like CONFIG=other-name.</source>
<translation>“%1”不符合 CONFIG=other-name 的形式。</translation>
</message>
<message>
<source>“%1” leaves the list. Its text stays in the editor for now.</source>
<translation>“%1”将从列表中移除，其内容暂时保留在编辑器中。</translation>
</message>
<message>
<source>“%1” must be a whole number.</source>
<translation>“%1”必须是整数。</translation>
</message>
<message>
<source>“%1” must be an array.</source>
<translation>“%1”必须是数组。</translation>
</message>
<message>
<source>“dump” must be a whole vector set as DUMP gives it.</source>
<translation>“dump”必须是 DUMP 返回的完整向量集合。</translation>
</message>
<message>
<source>“fields” must have a value for each name.</source>
<translation>“fields”中的每个名称都必须有对应的值。</translation>
</message>
<message>
<source>“vector” must hold numbers.</source>
<translation>“vector”的内容必须是数字。</translation>
</message>
<message>
<source>… lines not shown: %1</source>
<translation>… 未显示的行：%1</translation>
</message>
<message>
<source>… messages not shown: %1</source>
<translation>… 未显示的消息：%1</translation>
</message>
</context>
</TS>
