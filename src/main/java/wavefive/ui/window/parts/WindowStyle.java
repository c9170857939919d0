package wavefive.ui.window.parts;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.LayoutManager;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.plaf.FontUIResource;
import javax.swing.text.DefaultCaret;

/** The windows' colours and parts. Every part shows its text as it stands: Swing would run one that begins as HTML. */
public final class WindowStyle {
    public static final Color ACCENT = new Color(0x1F5F8B);
    public static final Color MUTED = new Color(0x5C6975);
    public static final Color GOOD = new Color(0x23784A);
    public static final Color CAUTION = new Color(0x966300);
    public static final Color DANGER = new Color(0xB3261E);
    public static final Color LINE = new Color(0xD9DFE5);
    public static final int GAP = 12;
    public static final int TIGHT = 8;

    private WindowStyle() {}

    public static void install() {
        FlatLaf.setGlobalExtraDefaults(Map.of(
                "@accentColor", "#1F5F8B", "@background", "#F3F5F7", "@foreground", "#1C2730", "Button.arc", "8"));
        FlatLightLaf.setup();
        UIManager.put(
                "defaultFont",
                new FontUIResource(UIManager.getFont("defaultFont").deriveFont(14f)));
    }

    /** Does the work on Swing's thread, and waits for it. */
    public static <T> T onSwing(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, SwingUtilities::invokeLater).join();
    }

    public static <C extends JComponent> C plain(C component) {
        component.putClientProperty("html.disable", true);
        return component;
    }

    public static JLabel label(String text) {
        JLabel label = plain(new JLabel());
        label.setText(text);
        return label;
    }

    public static JLabel caption(String text) {
        JLabel label = label(text);
        label.setForeground(MUTED);
        return label;
    }

    public static JLabel heading(String text, float points) {
        JLabel label = label(text);
        label.setFont(label.getFont().deriveFont(Font.BOLD, points));
        return label;
    }

    /** Text that wraps. */
    public static JTextArea paragraph(String text) {
        var area = new JTextArea();
        ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        area.setText(text);
        area.setEditable(false);
        area.setFocusable(false);
        area.setOpaque(false);
        area.setBackground(new Color(0, true));
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setBorder(null);
        return area;
    }

    public static JButton button(String text, Runnable action) {
        JButton button = plain(new JButton());
        button.setText(text);
        button.putClientProperty(FlatClientProperties.STYLE, "margin: 8,18,8,18");
        button.addActionListener(event -> action.run());
        return button;
    }

    public static JButton filled(JButton button, Color colour) {
        button.setBackground(colour);
        button.setForeground(Color.WHITE);
        button.setFont(button.getFont().deriveFont(Font.BOLD));
        return button;
    }

    public static JPanel clear(LayoutManager layout) {
        var panel = new JPanel(layout);
        panel.setOpaque(false);
        return panel;
    }

    public static JPanel column() {
        return clear(new BorderLayout(GAP, GAP));
    }

    public static JPanel rightAligned(Component... parts) {
        JPanel row = clear(new FlowLayout(FlowLayout.RIGHT, 8, 0));
        for (Component part : parts) {
            row.add(part);
        }
        return row;
    }

    /** A card that is a main part of its page. */
    public static JPanel section(String title, Component content) {
        JLabel head = heading(title, 16);
        head.setBorder(BorderFactory.createEmptyBorder(4, 0, TIGHT, 0));
        return card(head, content);
    }

    /** A card with a remark across from its caption. */
    public static JPanel card(String caption, Component remark, Component content) {
        JPanel head = column();
        head.add(caption(caption), BorderLayout.WEST);
        head.add(rightAligned(remark));
        return card(head, content);
    }

    /** A white box with a caption. */
    public static JPanel card(String caption, Component content) {
        return card(caption(caption), content);
    }

    private static JPanel card(Component head, Component content) {
        var card = new JPanel(new BorderLayout(GAP, 4));
        card.setBackground(Color.WHITE);
        card.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createLineBorder(LINE), BorderFactory.createEmptyBorder(8, 14, 8, 14)));
        card.add(head, BorderLayout.NORTH);
        card.add(content);
        return card;
    }
}
