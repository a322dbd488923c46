#include "engine/features/console/command_hints.h"

#include "engine/features/console/command_line.h"

#include <QMap>

namespace keyscope {
namespace {

// A line holds the commands that share a syntax, a colon, and that syntax.
constexpr const char* syntaxLines = R"(
BGREWRITEAOF,DBSIZE,DISCARD,EXEC,LASTSAVE,MONITOR,MULTI,QUIT,RANDOMKEY,RESET,ROLE,SAVE,TIME,UNWATCH:
ACL LIST,ACL USERS,ACL WHOAMI,CLIENT GETNAME,CLIENT ID,CLIENT INFO,CLUSTER INFO,CLUSTER MYID,CLUSTER NODES:
CLUSTER SHARDS,CLUSTER SLOTS,COMMAND COUNT,COMMAND LIST,CONFIG RESETSTAT,CONFIG REWRITE,FUNCTION STATS:
LATENCY DOCTOR,LATENCY LATEST,MEMORY DOCTOR,MEMORY PURGE,MEMORY STATS,MODULE LIST,PUBSUB NUMPAT,SCRIPT KILL:
SLOWLOG LEN,SLOWLOG RESET:
DECR,DUMP,EXPIRETIME,GET,GETDEL,HGETALL,HKEYS,HLEN,HVALS,INCR,LLEN,PERSIST,PEXPIRETIME,PTTL,SCARD,SMEMBERS:key
STRLEN,TTL,TYPE,XLEN,ZCARD,CLUSTER KEYSLOT,OBJECT ENCODING,OBJECT FREQ,OBJECT IDLETIME,OBJECT REFCOUNT:key
XINFO GROUPS:key
DEL,EXISTS,MGET,PFCOUNT,SDIFF,SINTER,SUNION,TOUCH,UNLINK,WATCH:key [key ...]
ACL CAT:[category]
ACL DELUSER:username [username ...]
ACL GETUSER:username
ACL LOG:[count|RESET]
ACL SETUSER:username [rule ...]
APPEND,GETSET,SETNX:key value
AUTH:[username] password
BGSAVE:[SCHEDULE]
BITCOUNT:key [start end [BYTE|BIT]]
BITFIELD:key [GET type offset] [SET type offset value] [INCRBY type offset increment] [OVERFLOW WRAP|SAT|FAIL]
BITFIELD_RO:key [GET type offset ...]
BITOP:AND|OR|XOR|NOT destination key [key ...]
BITPOS:key bit [start [end [BYTE|BIT]]]
BLMOVE:source destination LEFT|RIGHT LEFT|RIGHT timeout
BLMPOP:timeout numkeys key [key ...] LEFT|RIGHT [COUNT count]
BLPOP,BRPOP,BZPOPMAX,BZPOPMIN:key [key ...] timeout
BRPOPLPUSH:source destination timeout
BZMPOP:timeout numkeys key [key ...] MIN|MAX [COUNT count]
CLIENT KILL:[ID id] [TYPE type] [USER username] [ADDR ip:port] [SKIPME yes|no]
CLIENT LIST:[TYPE NORMAL|MASTER|REPLICA|PUBSUB] [ID id ...]
CLIENT PAUSE:milliseconds [WRITE|ALL]
CLIENT SETNAME:name
CLIENT UNBLOCK:id [TIMEOUT|ERROR]
CLUSTER COUNTKEYSINSLOT:slot
CLUSTER FAILOVER:[FORCE|TAKEOVER]
CLUSTER GETKEYSINSLOT:slot count
COMMAND INFO:[command ...]
CONFIG GET:parameter [parameter ...]
CONFIG SET:parameter value [parameter value ...]
COPY:source destination [DB database] [REPLACE]
DECRBY:key decrement
ECHO:message
EVAL,EVAL_RO:script numkeys [key ...] [arg ...]
EVALSHA,EVALSHA_RO:sha1 numkeys [key ...] [arg ...]
EXPIRE:key seconds [NX|XX|GT|LT]
EXPIREAT:key unix-seconds [NX|XX|GT|LT]
FCALL,FCALL_RO:function numkeys [key ...] [arg ...]
FLUSHALL,FLUSHDB,SCRIPT FLUSH:[ASYNC|SYNC]
FUNCTION LIST:[LIBRARYNAME pattern] [WITHCODE]
GEOADD:key [NX|XX] [CH] longitude latitude member [longitude latitude member ...]
GEODIST:key member member [M|KM|FT|MI]
GEOHASH,GEOPOS,SADD,SMISMEMBER,SREM,ZMSCORE,ZREM:key member [member ...]
GEOSEARCH:key FROMMEMBER|FROMLONLAT place BYRADIUS|BYBOX size unit [ASC|DESC] [COUNT count]
GETBIT:key offset
GETEX:key [EX seconds|PX milliseconds|EXAT unix-seconds|PXAT unix-milliseconds|PERSIST]
GETRANGE:key start end
HDEL,HMGET:key field [field ...]
HEXISTS,HGET,HSTRLEN:key field
HEXPIRE:key seconds [NX|XX|GT|LT] FIELDS count field [field ...]
HPERSIST,HPTTL,HTTL:key FIELDS count field [field ...]
HINCRBY,HINCRBYFLOAT:key field increment
HMSET,HSET:key field value [field value ...]
HRANDFIELD:key [count [WITHVALUES]]
HSCAN,SSCAN,ZSCAN:key cursor [MATCH pattern] [COUNT count]
HSETNX:key field value
INCRBY,INCRBYFLOAT:key increment
INFO:[section ...]
JSON.DEL,JSON.GET,JSON.TYPE:key [path]
JSON.SET:key path value [NX|XX]
KEYS:pattern
LCS:key key [LEN] [IDX] [MINMATCHLEN length] [WITHMATCHLEN]
LINDEX:key index
LINSERT:key BEFORE|AFTER pivot element
LMOVE:source destination LEFT|RIGHT LEFT|RIGHT
LMPOP:numkeys key [key ...] LEFT|RIGHT [COUNT count]
LPOP,RPOP,SPOP,SRANDMEMBER,ZPOPMAX,ZPOPMIN:key [count]
LPOS:key element [RANK rank] [COUNT count] [MAXLEN length]
LPUSH,LPUSHX,PFADD,RPUSH,RPUSHX:key element [element ...]
LRANGE,LTRIM,ZREMRANGEBYRANK:key start stop
LREM:key count element
LSET:key index element
MEMORY USAGE:key [SAMPLES count]
MIGRATE:host port key database timeout [COPY] [REPLACE] [AUTH password] [KEYS key ...]
MOVE:key database
MSET,MSETNX:key value [key value ...]
PEXPIRE:key milliseconds [NX|XX|GT|LT]
PEXPIREAT:key unix-milliseconds [NX|XX|GT|LT]
PFMERGE,SDIFFSTORE,SINTERSTORE,SUNIONSTORE:destination key [key ...]
PING:[message]
PSETEX:key milliseconds value
PSUBSCRIBE:pattern [pattern ...]
PUBLISH,SPUBLISH:channel message
PUBSUB CHANNELS:[pattern]
PUBSUB NUMSUB,SSUBSCRIBE,SUBSCRIBE:channel [channel ...]
RENAME,RENAMENX:key newkey
REPLICAOF:host port
RESTORE:key ttl payload [REPLACE] [ABSTTL] [IDLETIME seconds] [FREQ frequency]
RPOPLPUSH:source destination
SCAN:cursor [MATCH pattern] [COUNT count] [TYPE type]
SCRIPT EXISTS:sha1 [sha1 ...]
SCRIPT LOAD:script
SELECT:database
SET:key value [NX|XX] [GET] [EX seconds|PX milliseconds|EXAT unix-seconds|PXAT unix-milliseconds|KEEPTTL]
SETBIT,SETRANGE:key offset value
SETEX:key seconds value
SHUTDOWN:[NOSAVE|SAVE] [NOW] [FORCE] [ABORT]
SINTERCARD,ZINTERCARD:numkeys key [key ...] [LIMIT limit]
SISMEMBER,ZRANK,ZREVRANK,ZSCORE:key member
SLOWLOG GET:[count]
SMOVE:source destination member
SORT:key [BY pattern] [LIMIT offset count] [GET pattern ...] [ASC|DESC] [ALPHA] [STORE destination]
SORT_RO:key [BY pattern] [LIMIT offset count] [GET pattern ...] [ASC|DESC] [ALPHA]
SWAPDB:database database
WAIT:replicas milliseconds
XACK:key group id [id ...]
XADD:key [NOMKSTREAM] [MAXLEN|MINID [=|~] threshold] *|id field value [field value ...]
XAUTOCLAIM:key group consumer min-idle-ms start [COUNT count] [JUSTID]
XCLAIM:key group consumer min-idle-ms id [id ...] [IDLE ms] [RETRYCOUNT count] [FORCE] [JUSTID]
XDEL:key id [id ...]
XGROUP CREATE:key group id|$ [MKSTREAM] [ENTRIESREAD count]
XGROUP CREATECONSUMER,XGROUP DELCONSUMER:key group consumer
XGROUP DESTROY,XINFO CONSUMERS:key group
XGROUP SETID:key group id|$ [ENTRIESREAD count]
XINFO STREAM:key [FULL [COUNT count]]
XPENDING:key group [[IDLE min-idle-ms] start end count [consumer]]
XRANGE:key start end [COUNT count]
XREAD:[COUNT count] [BLOCK milliseconds] STREAMS key [key ...] id [id ...]
XREADGROUP:GROUP group consumer [COUNT count] [BLOCK milliseconds] [NOACK] STREAMS key [key ...] id [id ...]
XREVRANGE:key end start [COUNT count]
XSETID:key last-id [ENTRIESADDED count] [MAXDELETEDID id]
XTRIM:key MAXLEN|MINID [=|~] threshold [LIMIT count]
ZADD:key [NX|XX] [GT|LT] [CH] [INCR] score member [score member ...]
ZCOUNT,ZLEXCOUNT,ZREMRANGEBYLEX,ZREMRANGEBYSCORE:key min max
ZDIFF:numkeys key [key ...] [WITHSCORES]
ZDIFFSTORE:destination numkeys key [key ...]
ZINCRBY:key increment member
ZINTER,ZUNION:numkeys key [key ...] [WEIGHTS weight ...] [AGGREGATE SUM|MIN|MAX] [WITHSCORES]
ZINTERSTORE,ZUNIONSTORE:destination numkeys key [key ...] [WEIGHTS weight ...] [AGGREGATE SUM|MIN|MAX]
ZMPOP:numkeys key [key ...] MIN|MAX [COUNT count]
ZRANDMEMBER:key [count [WITHSCORES]]
ZRANGE:key start stop [BYSCORE|BYLEX] [REV] [LIMIT offset count] [WITHSCORES]
ZRANGEBYLEX:key min max [LIMIT offset count]
ZRANGEBYSCORE:key min max [WITHSCORES] [LIMIT offset count]
ZRANGESTORE:destination source start stop [BYSCORE|BYLEX] [REV] [LIMIT offset count]
ZREVRANGE:key start stop [WITHSCORES]
ZREVRANGEBYLEX:key max min [LIMIT offset count]
ZREVRANGEBYSCORE:key max min [WITHSCORES] [LIMIT offset count]
)";

const QMap<QString, QString>& syntaxTable() {
    static const QMap<QString, QString> table = [] {
        QMap<QString, QString> entries;
        for (const QString& line : QString(syntaxLines).split('\n', Qt::SkipEmptyParts)) {
            for (const QString& command : line.section(':', 0, 0).split(','))
                entries.insert(command, line.section(':', 1));
        }
        return entries;
    }();
    return table;
}

} // namespace

QStringList hintedCommands() {
    return syntaxTable().keys();
}

QString argumentHint(const QString& typed) {
    const auto words = splitCommandLine(typed);
    if (!words || words->empty())
        return {};
    const QString name = QString::fromUtf8(words->front()).toUpper();
    const QString withSubcommand =
        words->size() > 1 ? name + ' ' + QString::fromUtf8((*words)[1]).toUpper() : QString();
    const bool hasSubcommand = syntaxTable().contains(withSubcommand);
    QString rest = syntaxTable().value(hasSubcommand ? withSubcommand : name);
    // Each word typed uses up an argument, until the optional ones begin.
    for (size_t used = hasSubcommand ? 2 : 1; used < words->size() && !rest.startsWith('['); ++used)
        rest = rest.section(' ', 1);
    return rest;
}

} // namespace keyscope
