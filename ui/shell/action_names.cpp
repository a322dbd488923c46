#include "engine/base/result.h"
#include "ui/shell/action_list.h"

#include <QAction>
#include <QHash>

namespace keyscope::ui {

QString otherNamesOf(const QAction& action) {
    // By the action's object name. Commands stay as they are in a translation.
    static const QHash<QString, QString> names{
        {"emptyDatabase", Text::tr("flush flushdb flushall clear wipe truncate")},
        {"delete", Text::tr("del unlink remove")},
        {"cleanUp", Text::tr("bulk batch delete del scan match glob")},
        {"deleteShown", Text::tr("bulk batch del")},
        {"setTtl", Text::tr("expire pexpire expireat expiry")},
        {"expire", Text::tr("expire expiry bulk")},
        {"removeTtl", Text::tr("persist")},
        {"persist", Text::tr("persist bulk")},
        {"trim", Text::tr("ltrim xtrim cap")},
        {"undo", Text::tr("restore revert")},
        {"trashTab", Text::tr("restore recover undelete recycle bin backup")},
        {"newKey", Text::tr("add create set hset")},
        {"duplicate", Text::tr("copy clone")},
        {"find", Text::tr("filter search keys scan pattern")},
        {"findByValue", Text::tr("search grep content")},
        {"findInValue", Text::tr("search")},
        {"compareTwoKeys", Text::tr("diff")},
        {"compareKeys", Text::tr("diff")},
        {"goToKey", Text::tr("get open jump")},
        {"goToDatabase", Text::tr("select db switch")},
        {"favourites", Text::tr("favorites bookmarks")},
        {"favourite", Text::tr("favorite bookmark star")},
        {"separator", Text::tr("delimiter namespace")},
        {"refresh", Text::tr("reload rescan")},
        {"measure", Text::tr("memory usage size")},
        {"decoders", Text::tr("protobuf proto schema formatter custom viewer")},
        {"showTree", Text::tr("json path outline")},
        {"monitorCommands", Text::tr("profiler monitor trace")},
        {"commandsPage", Text::tr("profiler trace")},
        {"feedPage", Text::tr("keyspace events notifications")},
        {"pubSubPage", Text::tr("pubsub publish subscribe channels")},
        {"findHotKeys", Text::tr("hotkeys")},
        {"analyze", Text::tr("analyze analyse analysis bigkeys memkeys")},
        {"bigKeysPage", Text::tr("bigkeys memkeys largest top")},
        {"chartsPage", Text::tr("dashboard metrics stats status graphs")},
        {"topologyPage", Text::tr("cluster nodes replicas replication sentinel")},
        {"commandStatsPage", Text::tr("commandstats")},
        {"slowLogPage", Text::tr("slowlog latency")},
        {"clientsPage", Text::tr("client list kill")},
        {"infoPage", Text::tr("config get")},
        {"memorySettings", Text::tr("maxmemory eviction policy config set")},
        {"saveSnapshot", Text::tr("bgsave rdb")},
        {"rewriteLog", Text::tr("bgrewriteaof aof")},
        {"consoleTab", Text::tr("cli redis-cli terminal shell workbench")},
        {"runScript", Text::tr("eval lua")},
        {"exportKeys", Text::tr("dump backup download")},
        {"importKeys", Text::tr("restore load upload")},
        {"copyKeys", Text::tr("migrate sync")},
        {"openFile", Text::tr("rdb aof dump")},
        {"connect", Text::tr("new add connection server database")},
        {"readOnly", Text::tr("lock unlock readonly")},
        {"listen", Text::tr("listen server")},
        {"preferences", Text::tr("settings options font")},
        {"switchTheme", Text::tr("theme mode")},
        {"largerFont", Text::tr("zoom in size bigger")},
        {"smallerFont", Text::tr("zoom out size")},
        {"quit", Text::tr("exit")},
    };
    return names.value(action.objectName());
}

} // namespace keyscope::ui
