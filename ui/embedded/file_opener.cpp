#include "ui/embedded/file_opener.h"

#include "engine/base/when_done.h"
#include "engine/source/embedded_connection.h"
#include "ui/embedded/loading_bar.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/layout.h"

#include <QDropEvent>
#include <QMimeData>

namespace keyscope::ui {

FileOpener::FileOpener(QWidget* window, QString home, Handler onOpened)
    : m_home(std::move(home)), m_onOpened(std::move(onOpened)), m_bars(column({}, 0)) {
    setLayout(m_bars);
    window->setAcceptDrops(true);
    window->installEventFilter(this);
}

FileOpener::~FileOpener() {
    for (std::unique_ptr<Source>& source : m_loading)
        Source::dispose(std::move(source));
}

void FileOpener::askForFile() {
    askForPath(window(),
               {.title = tr("Open an RDB or AOF File"),
                .filters = {tr("Redis data (*.rdb *.aof *.manifest *.gz *.zst)")}},
               [this](const QString& path) { open(Address::ofFile(path)); });
}

void FileOpener::askForFolder() {
    askForPath(window(), {tr("Open a Folder with an AOF or RDB Files"), FileQuestion::Purpose::OpenFolder},
               [this](const QString& path) { open(Address::ofFile(path)); });
}

void FileOpener::open(const Address& address) {
    emit started();
    const auto source = m_loading.insert(m_loading.end(), std::make_unique<Source>(address, m_home));
    EmbeddedConnection& keyspace = *(*source)->embedded();
    auto* bar = new LoadingBar(tr("Opening %1…").arg(address.displayName()), keyspace.loading(),
                               LoadingBar::Cancelling::Offered);
    m_bars->addWidget(bar);
    whenDone(keyspace.open(), this, [this, source, bar](const Result<embedded::OpenReport>& report) {
        delete bar;
        std::unique_ptr<Source> loaded = std::move(*source);
        m_loading.erase(source);
        if (report)
            return m_onOpened(std::move(loaded));
        Source::dispose(std::move(loaded));
        if (report.error().kind != ErrorKind::Cancelled)
            emit failed(report.error());
    });
}

bool FileOpener::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
        return false;
    auto* drop = static_cast<QDropEvent*>(event);
    for (const QUrl& url : drop->mimeData()->urls()) {
        if (!url.isLocalFile())
            continue;
        drop->setDropAction(Qt::CopyAction); // after a move, the file manager would delete the file
        drop->accept();
        if (event->type() == QEvent::Drop)
            open(Address::ofFile(url.toLocalFile()));
    }
    return true;
}

} // namespace keyscope::ui
