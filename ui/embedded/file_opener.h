#pragma once

#include "engine/source/source.h"

#include <QBoxLayout>
#include <QWidget>

#include <list>

namespace keyscope::ui {

/// Opens RDB and AOF files that are chosen, named or dropped on the window, and shows their progress.
class FileOpener : public QWidget {
    Q_OBJECT
public:
    /// Gets each source that has loaded.
    using Handler = std::function<void(std::unique_ptr<Source>)>;

    FileOpener(QWidget* window, QString home, Handler onOpened);
    ~FileOpener() override;

    void askForFile();
    void askForFolder();
    void open(const Address& address);

signals:
    void started();
    void failed(const keyscope::Error& error);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QString m_home;
    Handler m_onOpened;

    QBoxLayout* m_bars;
    std::list<std::unique_ptr<Source>> m_loading;
};

} // namespace keyscope::ui
