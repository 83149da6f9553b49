import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** Starts HDFS and YARN on loopback, writes their configuration into the working folder, and waits to be stopped. */
final class MiniCluster {
    private MiniCluster() {}

    public static void main(String[] arguments) throws Exception {
        // Hadoop's threads would keep a cluster that failed to start alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        Configuration settings = new YarnConfiguration();
        for (String host : new String[] {"resourcemanager.hostname", "resourcemanager.bind-host", "nodemanager.hostname", "nodemanager.bind-host"}) {
            settings.set("yarn." + host, "127.0.0.1");
        }
        settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        settings.set("yarn.nodemanager.vmem-check-enabled", "false");
        settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
        settings.set("yarn.resourcemanager.am.max-attempts", "1");
        new MiniDFSCluster.Builder(settings, new File("dfs")).build().waitActive();
        MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1);
        yarn.init(settings);
        yarn.start();
        yarn.waitForNodeManagersToConnect(60_000);
        // The mini-cluster names a test class here, which Spark does not have.
        yarn.getConfig().unset("net.topology.node.switch.mapping.impl");
        try (OutputStream out = Files.newOutputStream(Path.of("partial"))) {
            yarn.getConfig().writeXml(out);
        }
        Files.copy(Path.of("partial"), Path.of("yarn-site.xml"));
        Files.move(Path.of("partial"), Path.of("core-site.xml"));
        Thread.currentThread().join();
    }
}
