#pragma once

#include "engine/formats/codecs/decoding.h"
#include "ui/values/byte_viewer.h"
#include "ui/values/image_view.h"
#include "ui/values/text_editor.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/empty_state.h"

#include <QStackedWidget>

namespace keyscope::ui {

/// One run of bytes, a string or an element, in the view that suits it or that the user picks. What is too
/// large for the text editor is scrolled in a viewer and edited a part at a time.
class ContentEditor : public QWidget {
    Q_OBJECT
public:
    /// Its parts are named `name` and Text, Viewer, Format and so on.
    explicit ContentEditor(const Bytes& name);

    /// Shows nothing, drops any edit, and detects the view again for what comes next.
    void clear();
    /// Shows bytes, or a later version of them. An edit is never replaced: outdated() is emitted instead.
    void showBytes(const Bytes& stored);
    /// The same for a string that is fetched as it is scrolled.
    void showPaged(const ValuePage& first, ByteViewer::Fetch fetch);
    void showMessage(const QString& iconName, const QString& title, const QString& text,
                     const QList<QAction*>& actions = {});
    /// Leaves the user no choice but text or JSON.
    void restrictToJson();
    /// Puts a widget at the start or the end of the bar.
    void addToBar(QWidget* widget, bool atStart);

    void focusContent() { m_pages->currentWidget()->setFocus(); }

    void setEditable(bool editable);
    bool isModified() const { return m_text->document()->isModified(); }
    bool isWhole() const { return m_decoded != nullptr; }
    /// What an edit is made from: the whole bytes or, of a paged string, the open part.
    Bytes original() const { return m_decoded ? m_decoded->stored : m_part ? m_part->bytes : Bytes(); }
    /// Of the open part of a paged string.
    std::optional<qint64> originalOffset() const;
    /// What takes the place of original().
    QFuture<Result<Bytes>> edited() const;
    /// Drops the edit, and shows `stored` or else the latest version.
    void endEdit(const std::optional<Bytes>& stored = std::nullopt);

signals:
    void stateChanged();
    void outdated();

private:
    struct Part {
        qint64 offset = 0;
        Bytes bytes;
    };
    struct Paged {
        ValuePage first;
        ByteViewer::Fetch fetch;
    };

    void decodeLatest();
    void present(const Result<QImage>& image, bool keepPlace);
    void presentPaged();
    void chooseReading();
    void openPart();
    void updateBar();
    Format format() const { return static_cast<Format>(m_format->currentIndex()); }
    bool takesEdits() const;

    Reading m_reading;
    std::optional<Bytes> m_latest;
    std::shared_ptr<const Decoded> m_decoded;
    std::optional<Paged> m_paged;
    std::optional<Part> m_part;
    quint64 m_request = 0;
    bool m_editable = false;
    bool m_onlyJson = false;
    /// An edit has ended, and the text is not yet that of m_decoded again.
    bool m_settling = false;

    QBoxLayout* m_bar;
    QComboBox* m_format;
    QComboBox* m_compression;
    ElidedLabel* m_summary;
    QAction* m_editPart = new QAction(this);
    QToolButton* m_editPartButton = makeToolButton(m_editPart, Qt::ToolButtonTextOnly, "link");
    Banner* m_remark;
    QStackedWidget* m_pages = new QStackedWidget;
    TextEditor* m_text;
    ByteViewer* m_viewer;
    ImageView* m_image = new ImageView;
    EmptyState* m_message;
};

} // namespace keyscope::ui
