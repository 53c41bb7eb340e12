package org.nstar.testing;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;

/** Checks and photographs a page at a phone's width, where it is left, and at a desk's width in the dark. */
public final class Looks {
    private Looks() {}

    public static void check(Page page, String name) {
        page.waitForLoadState();
        show(page, 360, ColorScheme.LIGHT);
        Browser.screenshot(page, name + "-phone");
        Browser.assertAccessible(page);
        show(page, 1280, ColorScheme.DARK);
        Browser.screenshot(page, name + "-dark");
        Browser.assertAccessible(page);
        show(page, 360, ColorScheme.LIGHT);
    }

    private static void show(Page page, int width, ColorScheme scheme) {
        page.setViewportSize(width, page.viewportSize().height);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
    }
}
